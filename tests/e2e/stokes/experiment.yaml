title: Stokes flow in a square
data: stokes.txt
dimension: 2
columns:
  ndof: dofs
  e_u: error velocity
  e_p: error pressure
  its: value iterations
  cpu: value seconds
quantity_latex:
  velocity: $\|\mathbf{u} - \mathbf{u}_h\|$
  pressure: $\|p - p_h\|$
  seconds: time (s)
against: seconds
claims:
  second-order: {cells: finest, of: [velocity_order, pressure_order], is: 2, within: 0.1}
  quick: {of: seconds, between: [0, 10]}
