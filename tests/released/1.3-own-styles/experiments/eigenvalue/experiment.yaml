title: An eigenvalue
domain: [0, pi]
parameters: {lambda: 3.5}
F: -uxx - lambda*u
left: 0
right: 0
conditions: [integral(u^2) = 1]
guess: sin(2*x)
accuracy: 1e-8
claims:
  second: {of: lambda, is: 4, within: 4e-8}
