title: "Test 7: a parabolic Bellman equation with two controls"
part: tests
domain: [0, 2*pi]
time: [0, 3.1]
define:
  c: if(t <= pi/2 and x <= pi or t > pi/2 and x > pi, 1, 1/2)
F: -inf(theta, 1/2, 1, theta*uxx) - c*cos(t)*sin(x) + sin(t)*sin(x)
left: 0
right: 0
initial: sin(x)
exact: cos(t)*sin(x)
alpha: 2
quadrature: 6
cells: [4, 8, 16, 32]
studies:
  rk4:
    method: rk4
    projection: penalised
    rows:
      - {degree: 0, kappa: 0.05}
      - {degree: 0, kappa: 0.05, projection: standard, label: 0*}
      - {degree: 1, kappa: 0.005}
      - {degree: 2, kappa: 0.001}
      - {degree: 3, kappa: 0.0005}
  trapezoidal:
    method: trapezoidal
    dt: 0.031
    degrees: [0, 1, 2, 3]
    times: [0.62, 2.17, 3.1]

variants:
  ten-points: {quadrature: 10}

misprints:
  source-sign:
    note: The first source term has the wrong sign.
    F: -inf(theta, 1/2, 1, theta*uxx) + c*cos(t)*sin(x) + sin(t)*sin(x)

published: {source: "Feng and Lewis, Test 7", count: 126}

explained:
  - study: rk4
    row: 3
    cells: 32
    of: [l2_order, linf_order]
    ours: [3.98, 4.02]
    gap: [0.02, 0.04]
    reason: >-
      The error on this mesh is within one printed unit of ours, and the order's second decimal is
      more sensitive than that. The cause is not established.

claims:
  cubic: {study: rk4, row: 3, cells: [16, 32], of: [l2_order, linf_order], is: 4, within: 0.05}
  quadratic: {study: rk4, row: 2, cells: [16, 32], of: [l2_order, linf_order], is: 2, within: 0.05}
  time-error: {study: trapezoidal, row: 3, cells: 32, of: [l2_order, linf_order], between: [0, 0.1]}
