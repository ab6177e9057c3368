title: Another program
data: stokes.txt
dimension: 2
columns: {ndof: dofs, e_u: error velocity, e_p: error pressure, its: note, cpu: value seconds}
quantity_latex: {velocity: $\|u - u_h\|$}
against: seconds
claims:
  rate: {cells: finest, of: [velocity_order, pressure_order], is: 2, within: 0.1}
