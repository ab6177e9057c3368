title: The tests whose solutions are not smooth
part: cost
domain: [-1, 1]
studies:
  test2:
    define:
      S: 2*sign(x)*cos(x^2) - 4*x^2*sin(x*abs(x)) + 2*cos(x/2) + 2
    F: -uxx^3 + uxx + S^3 - S
    exact: sin(x*abs(x)) - 8*cos(x/2) + x^2 + 8
    alpha: 6
    quadrature: 6
    cells: [256, 512]
    rows:
      - {degree: 1, label: kept-1}
      - {degree: 1, label: dropped-1, moment: dropped}
      - {degree: 2, label: kept-2}
      - {degree: 2, label: dropped-2, moment: dropped}
  test3:
    F: inf(theta, 1, 2, -theta*uxx) + ux - u
    exact: x*abs(x)^3
    manufactured: true
    alpha: 4
    quadrature: 10
    cells: [32, 64]
    rows:
      - {degree: 3, label: kept}
      - {degree: 3, label: dropped, moment: dropped}
  test8:
    domain: [0, 3]
    time: [0, 1]
    F: -inf(theta, -1, 1, abs(x - 1)*uxx + theta*ux)
    exact: abs(x - 1)^3*exp(-t)
    manufactured: true
    cells: [16, 32]
    rows:
      - {degree: 3, label: dropped, moment: dropped}

claims:
  first-order: {study: test2, row: kept-1, of: l2_order, is: 1, within: 0.1}
  second-order: {study: test2, row: [dropped-1, kept-2], of: l2_order, is: 2, within: 0.05}
  third-order: {study: test2, row: dropped-2, of: l2_order, is: 3, within: 0.05}
  cubics-kept: {study: test3, row: kept, of: l2_order, is: 3, within: 0.05}
  cubics-dropped: {study: test3, row: dropped, of: l2_order, is: 4, within: 0.05}
  degenerate: {study: test8, of: l2_order, is: 2, within: 0.05}
