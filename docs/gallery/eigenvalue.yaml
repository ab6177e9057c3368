domain: [0, pi]
parameters: {lambda: 15}
F: -uxx - (lambda - 10*cos(2*x))*u
left: ux = 0
right: ux = 0
conditions: [u(0) = 1]
guess: cos(4*x)
