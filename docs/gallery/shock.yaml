domain: [0, 2*pi]
time: [0, 2]
F: dx(u^2/2)
initial: sin(x) + 0.5
left: periodic
right: periodic
times: [0, 0.8, 2]
