domain: [0, 1]
define: {A: 1}
parameters: {lambda: 1}
F: -uxx - lambda*exp(u)
left: 0
right: 0
conditions: [u(0.5) = A]
sweep: {A: [0.1, 0.4, 0.8, 1.2, 1.6, 2, 3, 4]}
