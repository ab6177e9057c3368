domain: [0, 1]
time: [0, 0.7]
F: {u: -v, v: -uxx}
initial: {u: exp(-200*(x - 0.5)^2), v: 0}
left: {u: 0}
right: {u: 0}
times: [0, 0.2]
