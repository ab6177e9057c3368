title: Parabolic equations on alternating cells
part: cost
manufactured: true
cells: [32, 64]

studies:
  test5:
    domain: [0, 1]
    time: [0, 1]
    F: -uxx*u
    exact: x^2/2 + t^4 + 1
    alpha: 2
    mesh: &alternating s + 0.15*(1 - cos(pi*J*s))/J
    rows: [{degree: 1}, {degree: 1, label: dropped, moment: dropped}]
  test6:
    domain: [0, 2]
    time: [0, 0.5]
    F: -ux*ln(abs(uxx + 1))
    exact: exp((t + 1)*x)
    alpha: 4
    mesh: 2*s + 0.3*(1 - cos(pi*J*s))/J
    rows: &quadratics
      - {degree: 2, label: kept}
      - {degree: 2, label: dropped, moment: dropped}
  test7:
    domain: [0, 2*pi]
    time: [0, 3.1]
    F: -min(uxx, uxx/2)
    exact: cos(t)*sin(x)
    alpha: 2
    mesh: 2*pi*(s + 0.15*(1 - cos(pi*J*s))/J)
    rows: *quadratics
  curved:
    domain: [0, 1]
    time: [0, 0.1]
    F: -uxx - uxx^3
    exact: exp(x - t)
    alpha: 10
    mesh: *alternating
    cells: [128, 256]
    rows:
      - {degree: 1, label: kept}
      - {degree: 1, label: dropped, moment: dropped}
      # Any alpha but 0 leaves the first step of the trapezoidal rule as it is.
      - {degree: 1, label: undamped, dt: h/10, alpha: 1e-12}
      - {degree: 1, label: damped, dt: h/10, moment: dropped}
  steps: # Test 7 on equal cells, with the trapezoidal rule
    domain: [0, 2*pi]
    time: [0, 3.1]
    F: -min(uxx, uxx/2)
    exact: cos(t)*sin(x)
    cells: [16, 32]
    rows:
      - {degree: 1, label: short, dt: 0.0031, alpha: 2}
      - {degree: 1, label: weak, dt: 0.031, alpha: 1e-12}

claims:
  steps: {study: steps, of: l2_order, is: 2, within: 0.05}
  uncurved: {study: test5, of: l2_order, is: 2, within: 0.1}
  kept: {study: [test6, test7], row: kept, of: l2_order, is: 2, within: 0.1}
  dropped: {study: [test6, test7], row: dropped, of: l2_order, is: 3, within: 0.1}
  stalls: {study: curved, row: [kept, undamped], of: l2_order, is: 0, within: 0.1}
  cured: {study: curved, row: [dropped, damped], of: l2_order, is: 2, within: 0.1}

expected_warnings: [degree 1 does not converge]
