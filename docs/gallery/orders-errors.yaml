domain: [0, 1]
F: -uxx - uxx^3 + u
exact: sin(3*x)
manufactured: true
degrees: [1, 2, 3]
cells: [8, 16, 32, 64]
moment: dropped
