domain: [0, 30]
time: [0, 12]
F: -uxx - u*(1 - u)
initial: exp(-x^2)
left: ux = 0
right: ux = 0
times: [0, 4, 8, 12]
