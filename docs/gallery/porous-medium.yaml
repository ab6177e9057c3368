domain: [-8, 8]
time: [1, 5]
F: -dx(2*u*ux)
initial: max(1 - x^2/12, 0)
left: 0
right: 0
times: [1, 2, 5]
accuracy: 1e-4
