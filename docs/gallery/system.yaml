domain: [0, 1]
time: [0, 10]
F:
  u: -0.02*uxx - 1 - u^2*v + 4*u
  v: -0.02*vxx - 3*u + u^2*v
initial: {u: 1 + sin(2*pi*x), v: 3}
left: {u: 1, v: 3}
right: {u: 1, v: 3}
times: [0, 1, 5, 10]
