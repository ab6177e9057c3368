domain: [0, 1]
F: exp(x^2)*(1 + x^2)^2 - uxx^2
left: 1
right: exp(1/2)
exact: exp(x^2/2)
