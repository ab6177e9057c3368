domain: [0, 250]
time: [0, 1]
define: {sigma: 0.3, r: 0.05, payoff: "max(100 - x, 0)"}
F: sigma^2/2*x^2*uxx + r*x*ux - r*u
terminal: payoff
obstacle: payoff
left: 100
right: 0
times: [0, 0.5]
accuracy: 1e-4
