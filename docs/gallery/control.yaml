domain: [-1, 1]
F: sup(theta, -1, 1, -0.1*uxx - theta*ux - theta^2/2) - 1 - x
left: 0
right: 0
