title: Ergodic control on a ring
domain: [0, 2*pi]
parameters: {lambda: 0}
F: lambda - uxx/2 + sup(theta, -3, 3, -theta*ux - theta^2/2) - cos(x)
left: periodic
right: periodic
conditions: [integral(u) = 0]
studies:
  steady:
    degrees: [1, 2]
    cells: [16, 32, 64]
    norms: [L2, lambda_error]
    quantity_latex: {L2: "$u$, in $L^2$", lambda_error: $\lambda$}
  adapted: {accuracy: 1e-9}

# With u = -ln(phi), the equation is Mathieu's, and lambda is an eighth of its least characteristic value at q = 4.
claims:
  constant: {study: adapted, of: lambda, is: -0.5350648523, within: 1e-9}
  linear: {study: steady, row: 1, cells: 64, of: [l2_order, lambda_error_order], is: 2, within: 0.05}
  quadratic: {study: steady, row: 2, cells: 64, of: l2_order, is: 3, within: 0.05}
  quadratic-constant: {study: steady, row: 2, cells: 64, of: lambda_error_order, is: 4, within: 0.05}
