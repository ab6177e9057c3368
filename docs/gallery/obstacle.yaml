domain: [-2, 2]
F: -uxx + 0.2
obstacle: max(1 - 2*x^2, -0.5)
left: 0
right: 0
