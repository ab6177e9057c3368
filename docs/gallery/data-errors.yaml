data: stokes.txt
dimension: 2
columns: [dofs, error velocity, note, note, value seconds]
against: seconds
