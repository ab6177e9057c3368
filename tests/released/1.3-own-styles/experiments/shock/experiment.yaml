title: A shock
domain: [0, 2]
time: [0, 1]
F: dx(u^2/2)
flux: conservative
initial: 0
left: 1
right: free
accuracy: 1e-4
claims:
  behind: {of: u(0.49), is: 1, within: 1e-4}
  ahead: {of: u(0.51), is: 0, within: 1e-4}
