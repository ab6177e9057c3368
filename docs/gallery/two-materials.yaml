domain: [0, 1]
F: -dx(if(x < 0.4, 1, 10)*ux) - 1
left: 0
right: ux = -u
