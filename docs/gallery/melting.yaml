domain: [0, 1.5]
time: [0, 0.1]
F: -dx((u < 0 or u > 1)*ux)
initial: -0.5
left: 2
right: -0.5
times: [0.01, 0.1]
accuracy: 1e-4
