title: A membrane over an obstacle
domain: [0, 2]
define:
  rho: 0.697965148223374
  C: rho^2/sqrt(1 - rho^2)
F: -uxx - ux/x
obstacle: if(x < 1, sqrt(1 - x^2), -1)
exact: if(x < rho, sqrt(1 - x^2), -C*ln(x/2))
degrees: [1, 2, 3]
cells: [8, 16, 32, 64, 128]

claims:
  accuracy: {cells: 128, of: linf, between: [0, 1e-4]}
