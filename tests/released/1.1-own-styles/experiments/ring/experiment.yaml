domain: [0, 1]
time: [0, 0.1]
tables: {k: k.csv}
F: -dx(k(u)*ux)
left: periodic
right: periodic
initial: sin(2*pi*x)
degree: 3
studies:
  adapted: {accuracy: [1e-2, 1e-3], times: [0.05]}
  steps: {cells: [4, 8], dt: h/10, norms: [L1, H1]}
claims:
  peak: {study: adapted, of: "u(0.25, 0.05)", between: [0.7, 0.9]}
