title: A system
domain: [0, pi]
time: [0, 0.1]
F: {u: -uxx - c, c: -cxx + c - u}
algebraic: [c]
exact: {u: exp(-t/2)*sin(x), c: exp(-t/2)*sin(x)/2}
left: {u: 0, c: 0}
right: 0
degree: 2
cells: [4, 8]
claims:
  order: {cells: finest, of: [l2_order(u), l2_order(c)], is: 3, within: 0.2}
