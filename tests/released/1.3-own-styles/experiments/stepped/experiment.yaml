title: "Case 2: a source with cases"
domain: [0, 1]
time: [0, 0.1]
define:
  S: if(x < 1/2, 1, x/2)
F: -uxx - uxx^3 - S
left: 0
right: 0
initial: 0
dt: h/10
moment: dropped
degrees: [1, 2]
cells: [4, 8]
