title: A kink that forms and moves
domain: [0, 2]
time: [0, 0.5]
F: (ux + 1)^2/2
initial: -cos(pi*x)
left: periodic
right: periodic
# The formula of Hopf and Lax. The speed v = ux + 1 of a characteristic lies within pi of 1.
exact: inf(v, 1 - pi, 1 + pi, t*(v^2/2 - v) - cos(pi*(x - v*t)))
studies:
  forming: {accuracy: 1e-6, times: [0, 0.1, 0.5], panels: [solution]}
  path:
    accuracy: 1e-6
    times: [0, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2, 0.225, 0.25,
            0.275, 0.3, 0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.475, 0.5]
    panels: [nodes]
  work: {accuracy: [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9], panels: [work]}

claims:
  loose: {study: work, value: 1e-3, of: linf, between: [0, 1e-3]}
  tight: {study: work, value: 1e-9, of: linf, between: [0, 1e-9]}
  drawn: {study: [forming, path], of: linf, between: [0, 1e-6]}
  # The LDG scheme would take thousands of steps.
  few-steps: {study: work, of: steps, between: [1, 8]}
  less-than-tenfold: {study: work, of: work, between: [4e6, 4e7]}
  # The slope is pi sin(pi y), where y + (pi/2) sin(pi y) = 1.
  left-slope: {study: work, value: 1e-9, of: ux(1.499999), is: 1.64836, within: 1e-5}
  right-slope: {study: work, value: 1e-9, of: ux(1.500001), is: -1.64836, within: 1e-5}
  left-of-the-path: {study: path, of: ["ux(1.149999, 0.15)", "ux(1.249999, 0.25)", "ux(1.399999, 0.4)"], between: [1, 3.2]}
  right-of-the-path: {study: path, of: ["ux(1.150001, 0.15)", "ux(1.250001, 0.25)", "ux(1.400001, 0.4)"], between: [-3.2, -1]}
