# Solves the Stokes equations -Δu + ∇p = f, div u = 0 on the unit square, with u = 0 on its boundary, and prints the errors.
# The mesh is Harlow and Welch's staggered grid. Gauss-Seidel sweeps for the velocity alternate with Uzawa's update of the pressure.
# Usage: awk -v meshes='4 8 16' -f stokes.awk
function exact_u(x, y) { return sin(pi * x)^2 * sin(2 * pi * y) }
function exact_p(x, y) { return cos(pi * x) * cos(pi * y) }
function laplacian_of_u(x, y) { return 2 * pi^2 * sin(2 * pi * y) * (2 * cos(2 * pi * x) - 1) }

# The second component is the first with x and y exchanged, so one function relaxes both. Its exact value has the opposite sign.
function relax(w, sign, is_second,    i, j, x, y, beside, weight, gradient, source) {
  for (i = 1; i < n; i++)
    for (j = 1; j <= n; j++) {
      x = i * h; y = (j - 0.5) * h
      beside = w[i - 1, j] + w[i + 1, j] + w[i, j - 1] + w[i, j + 1]
      weight = 4 + (j == 1) + (j == n)
      gradient = is_second ? p[j, i + 1] - p[j, i] : p[i + 1, j] - p[i, j]
      source = -sign * laplacian_of_u(x, y) - pi * sin(pi * x) * cos(pi * y)
      w[i, j] = (beside + h * h * source - h * gradient) / weight
    }
}

function update_pressure(    i, j, divergence, largest) {
  for (i = 1; i <= n; i++)
    for (j = 1; j <= n; j++) {
      divergence = (u[i, j] - u[i - 1, j] + v[j, i] - v[j - 1, i]) / h
      p[i, j] -= divergence
      if (divergence^2 > largest) largest = divergence^2
    }
  return sqrt(largest)
}

function measure(    i, j, x, y) {
  velocity_error = pressure_error = 0
  for (i = 1; i <= n; i++)
    for (j = 1; j <= n; j++) {
      x = i * h; y = (j - 0.5) * h
      velocity_error += h * h * ((u[i, j] - exact_u(x, y))^2 + (v[i, j] + exact_u(x, y))^2)
      pressure_error += h * h * (p[i, j] - exact_p(x - h / 2, y))^2
    }
}

# The time is modelled from the count of operations, so that every run prints the same.
BEGIN {
  pi = atan2(0, -1)
  print "Stokes on a staggered grid"
  printf "%6s %12s %12s %6s %9s\n", "ndof", "e_u", "e_p", "its", "cpu"
  count = split(meshes, sides)
  for (m = 1; m <= count; m++) {
    n = sides[m]; h = 1 / n
    split("", u); split("", v); split("", p)
    its = 0
    do { relax(u, 1, 0); relax(v, -1, 1); its++ } while (update_pressure() > 1e-7)
    measure()
    printf "%6d %12.4e %12.4e %6d %9.4f\n", 3 * n * n, sqrt(velocity_error), sqrt(pressure_error), its, its * 3 * n * n * 1e-6
  }
}
