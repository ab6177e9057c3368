title: The eikonal equation
domain: [-1, 1]
F: abs(ux) - 1
left: 0
right: 0
exact: 1 - abs(x)
degrees: [0, 1]
cells: [8, 16, 32, 64]

claims:
  first-order: {row: 0, cells: [32, 64], of: linf_order, is: 1, within: 0.05}
  first-order-l2: {row: 0, cells: 64, of: l2_order, is: 1, within: 0.05}
  exact: {row: 1, of: linf, between: [0, 1e-13]}
