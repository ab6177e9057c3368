"""Cash's layer problems to 1e-6, by ldg, COLNEW and SciPy's solve_bvp. Each starts from the secant.

The peers get the equation solved for uxx, exact Jacobians, and one tolerance for all problems.
"""

import csv
import math
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import sympy
from scipy.integrate import solve_bvp

from peers import Array, best_time

SYMBOLIC: Any = sympy  # Its functions have no annotations.
ACCURACY = 1e-6
HERE = Path(__file__).parent
X, U, UX, UXX = sympy.symbols("x u ux uxx")


class Case(NamedTuple):
    row: dict[str, str]
    uxx: Any
    a: float
    b: float
    left: float
    right: float
    points: list[float]
    values: list[float]


class Outcome(NamedTuple):
    seconds: float = math.inf
    error: float = math.inf
    estimate: float = math.inf

    def reaches(self) -> bool:
        return self.error <= ACCURACY


def read_case(row: dict[str, str]) -> Case:
    def formula(key: str) -> Any:
        return SYMBOLIC.sympify(row[key]).subs("eps", float(row["eps"]))

    uxx = -formula("F").subs(UXX, 0) / formula("F").diff(UXX)
    a, b, left, right = (float(formula(key)) for key in ("a", "b", "left", "right"))
    return Case(row, uxx, a, b, left, right, *([float(v) for v in row[key].split()] for key in "xu"))


def error_of(case: Case, found: list[float]) -> float:
    size = max(abs(value) for value in [*case.values, case.left, case.right])
    error = float(np.max(np.abs(np.array(found) - case.values))) / size
    return error if math.isfinite(error) else math.inf


def numbers(command: list[object]) -> list[float]:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    return [] if done.returncode else [float(word) for word in done.stdout.split("\n")[0].split()]


def by_ldg(case: Case, timer: Path, scratch: Path) -> Outcome:
    file = scratch / "case.yaml"
    file.write_text("define: {{eps: {eps}}}\ndomain: [{a}, {b}]\nF: {F}\nleft: {left}\nright: {right}\n".format(**case.row))
    out = min(numbers([timer, file, "--at", ",".join(map(str, case.points))]) for _ in range(3))
    return Outcome(out[0], error_of(case, out[9:]), out[4]) if out else Outcome()


def scilab_libraries() -> list[str]:
    """COLNEW's library needs all the others that Scilab's own program links."""
    listing = subprocess.check_output(["ldd", "/usr/bin/scilab-cli-bin"], text=True)
    paths = [line.split()[2] for line in listing.splitlines() if "libsci" in line]
    return ["-Wl,--no-as-needed", *paths, f"-Wl,-rpath,{Path(paths[0]).parent}", "-lm"]


def by_colnew(case: Case, scratch: Path) -> list[Outcome]:
    """With 4 and with 7 collocation points."""
    partials = [case.uxx.diff(U), case.uxx.diff(UX)]
    nonlinear = any(partial.has(U, UX) for partial in partials)
    head = "(const double *at, const double z[], double *out) { const double x = *at, u = z[0], ux = z[1];"
    code = [SYMBOLIC.ccode(formula) for formula in (case.uxx, *partials)]
    (scratch / "case.c").write_text(
        '#include "colnew.h"\n#include <math.h>\n'
        f"static void f{head} out[0] = {code[0]}; }}\n"
        f"static void df{head} out[0] = {code[1]}; out[1] = {code[2]}; }}\n"
        f"const Case the_case = {{{int(nonlinear)}, {case.a!r}, {case.b!r}, {case.left!r}, {case.right!r}, f, df}};\n")
    program = scratch / "colnew"
    subprocess.run(["cc", "-O3", f"-I{HERE}", str(HERE / "colnew.c"), str(scratch / "case.c"), "-o", str(program),
                    *scilab_libraries()], check=True)
    outs = [min(numbers([program, points, ACCURACY, *case.points]) for _ in range(3)) for points in (4, 7)]
    return [Outcome(out[0], error_of(case, out[1:])) if out else Outcome() for out in outs]


def by_scipy(case: Case) -> Outcome:
    f, in_u, in_ux = (sympy.lambdify((X, U, UX), g) for g in (case.uxx, case.uxx.diff(U), case.uxx.diff(UX)))

    def jacobian(x: Array, y: Array) -> Array:
        matrix = np.zeros((2, 2, x.size))
        matrix[0, 1], matrix[1, 0], matrix[1, 1] = 1, in_u(x, *y), in_ux(x, *y)
        return matrix

    def solve() -> Any:
        x = np.linspace(case.a, case.b, 11)
        slope = (case.right - case.left) / (case.b - case.a)
        return solve_bvp(
            lambda x, y: np.array([y[1], f(x, *y)]), lambda ya, yb: np.array([ya[0] - case.left, yb[0] - case.right]),
            x, np.array([case.left + slope * (x - case.a), np.full(x.size, slope)]), fun_jac=jacobian,
            bc_jac=lambda ya, yb: (np.array([[1.0, 0], [0, 0]]), np.array([[0.0, 0], [1, 0]])),
            tol=ACCURACY, max_nodes=50000)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = solve()
        if not result.success:
            return Outcome()
        return Outcome(best_time(solve, 3), error_of(case, result.sol(case.points)[0]))


def geometric_mean(values: list[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def bench_layers(timer: Path) -> None:
    print("Cash's layer problems to 1e-6 (targets: all; at most twice COLNEW's time; 50 times SciPy's speed)")
    with (HERE.parent / "problems/cash.csv").open() as file:
        cases = [read_case(row) for row in csv.DictReader(line for line in file if not line.startswith("#"))]
    with tempfile.TemporaryDirectory() as scratch:
        rounds = [(by_ldg(case, timer, Path(scratch)), *by_colnew(case, Path(scratch)), by_scipy(case)) for case in cases]
    ours, four, seven, scipy = (list(side) for side in zip(*rounds))
    better = [min((o for o in pair if o.reaches()), default=Outcome()) for pair in zip(four, seven)]
    print(f"  ldg reaches it in {sum(o.reaches() for o in ours)} of {len(cases)}, in "
          f"{1000 * geometric_mean([o.seconds for o in ours if o.reaches()]):.3f} ms; "
          f"its error is at most {max(o.error / o.estimate for o in ours):.2g} times its estimate")
    for name, peer in (("COLNEW, 4 points", four), ("COLNEW, 7 points", seven), ("COLNEW, the better of the two", better),
                       ("solve_bvp", scipy)):
        both = [(a.seconds, b.seconds) for a, b in zip(ours, peer) if a.reaches() and b.reaches()]
        our_time, its_time = (geometric_mean(list(side)) for side in zip(*both))
        print(f"  {name} reaches it in {sum(o.reaches() for o in peer)}; there it takes {1000 * its_time:.3f} ms "
              f"and ldg {1000 * our_time:.3f} ms: {its_time / our_time:.2f} times")
