title: "Test 8: a degenerate equation with a bang-bang control"
part: tests
domain: [0, 3]
time: [0, 1]
define:
  y: abs(x - 1)
F: -inf(theta, -1, 1, y*uxx + theta*ux) + y^2*(y + 3)*exp(-t)
left: exp(-t)
right: 8*exp(-t)
initial: y^3
exact: y^3*exp(-t)
alpha: 2
quadrature: 6
cells: [4, 8, 16, 32]
studies:
  rk4:
    method: rk4
    projection: standard # inferred from the tables, for degrees 1 to 3
    rows:
      - {degree: 0, kappa: 0.05, projection: penalised}
      - {degree: 0, kappa: 0.05, label: 0*}
      - {degree: 1, kappa: 0.005}
      - {degree: 2, kappa: 0.001}
      - {degree: 3, kappa: 0.0005}
  trapezoidal:
    method: trapezoidal
    dt: 0.001
    degrees: [0, 1, 2, 3]
    times: [0.1, 0.5, 1]

variants:
  penalised: &penalised {study: rk4, row: [1, 2, 3], projection: penalised}
  one-rule: *penalised
  ten-points: {quadrature: 10}

misprints:
  source:
    note: The cubic term of the source has the wrong sign.
    F: -inf(theta, -1, 1, y*uxx + theta*ux) - y^2*(y - 3)*exp(-t)

published: {source: "Feng and Lewis, Test 8", count: 126}

claims:
  second-order: {row: [1, 2, 3], cells: 32, of: [l2_order, linf_order], is: 2, within: 0.1}
