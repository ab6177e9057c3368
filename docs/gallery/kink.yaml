domain: [-1, 1]
time: [0, 0.4]
F: ux^2/2
initial: cos(pi*x)
left: periodic
right: periodic
times: [0, 0.2, 0.4]
