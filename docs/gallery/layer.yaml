domain: [0, 1]
F: -0.005*uxx + ux + u^3 - 1
left: 0
right: 0
