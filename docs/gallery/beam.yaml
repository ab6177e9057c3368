domain: [0, 1]
F: {u: m - uxx, m: 1 - mxx}
left: {u: 0}
right: {u: 0}
conditions: [ux(0) = 0, ux(1) = 0]
