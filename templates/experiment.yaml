title: A first problem

# The equation is F = 0 on the domain. F is a formula in uxx, ux, u and x.
# Choose the sign of F so that it decreases as uxx grows.
domain: [0, 1]
F: -uxx - uxx^3 + u

# The exact solution is optional. Without it, the errors are estimated.
# `manufactured` adds the source term that makes `exact` the solution.
exact: sin(3*x)
manufactured: true

# If you remove those two lines, give the boundary conditions.
# A condition is a value of u, or an equation in u and ux:
# left: 0
# right: ux = -u

# With a time span, the equation is u_t + F = 0:
# time: [0, 1]
# initial: sin(3*x)

# `ldg solve` and `ldg plot` choose their own mesh, for a relative error of 1e-6.
# `ldg run` and the paper compare these polynomial degrees and meshes:
# degrees: [1, 2, 3]
# cells: [8, 16, 32, 64]
