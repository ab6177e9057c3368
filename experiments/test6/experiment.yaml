title: "Test 6: a logarithm of the second derivative"
part: tests
domain: [0, 2]
time: [0, 0.5]
define:
  E: exp((t + 1)*x)
  S: E*(x - (t + 1)*ln((t + 1)^2*E + 1))
F: -ux*ln(abs(uxx + 1)) - S # abs is inferred: the discrete uxx falls below -1 near x = 2
left: 1
right: exp(2*(t + 1))
initial: exp(x)
exact: E
alpha: 4
quadrature: 6
cells: [4, 8, 16, 32]
studies:
  rk4:
    method: rk4
    projection: penalised
    rows:
      - {degree: 0, kappa: 0.005}
      - {degree: 0, kappa: 0.005, projection: standard, label: 0*}
      - {degree: 1, kappa: 0.001}
      - {degree: 2, kappa: 0.0005}
      - {degree: 3, kappa: 0.0001}
  trapezoidal:
    method: trapezoidal
    dt: 0.005
    degrees: [0, 1, 2, 3]
    times: [0.1, 0.3, 0.5]

misprints:
  source-sign:
    note: The source term has the wrong sign. The absolute value is our inference, and not a correction.
    F: -ux*ln(uxx + 1) + S

published: {source: "Feng and Lewis, Test 6", count: 126}

explained:
  - study: rk4
    row: 3
    cells: 32
    of: l2
    gap: [4e-9, 5e-9]
    reason: >-
      The published error is larger than ours by less than the accuracy floor seen in Tests 4 and 5.
  - study: rk4
    row: 3
    cells: [16, 32]
    of: [l2_order, linf_order]
    gap: [-0.08, 0.04]
    reason: &digits >-
      The errors behind this order agree with ours to within two per cent or one printed unit,
      and its second decimal is more sensitive than that. The cause is not established.
  - {study: trapezoidal, row: 3, cells: [16, 32], of: [l2_order, linf_order], gap: [-0.06, 0.04], reason: *digits}

claims:
  cubic: {study: rk4, row: 3, cells: [16, 32], of: l2_order, is: 4, within: 0.1}
  quadratic: {study: rk4, row: 2, cells: [16, 32], of: l2_order, is: 2, within: 0.05}
  time-error: {study: trapezoidal, row: 3, cells: 32, of: l2_order, between: [0, 0.2]}
  below-minus-one: {study: rk4, row: 0, cells: 32, of: uxx(2), between: [-1000, -1]}

expected_warnings:
  - {study: rk4, row: 0, cells: [8, 16], says: F is not elliptic}
