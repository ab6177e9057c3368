title: Steady keys
title_latex: Steady keys for $u$
part: first
domain: [0, 1]
F: 1 - uxx^2
exact: x^2/2
quadrature: 6
cells: [4, 8]
rows:
  - {degree: 0, alpha: 10}
  - {degree: 1, alpha: 40*h, moment: dropped, mesh: s + 0.15*(1 - cos(pi*J*s))/J, label_latex: $P_1$}
explained:
  - {row: 0, cells: 8, of: linf, gap: [0.005, 0.015], reason: Altered for this test.}
claims:
  order: {row: 0, of: l2_order, is: 1, within: 0.1}
misprints:
  datum: {note: Altered for this test., right: 1}
