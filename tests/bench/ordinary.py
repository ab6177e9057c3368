"""A boundary-value problem as COLNEW and SciPy's solve_bvp take it, and their times for it.

The peers get the equations solved for their highest derivatives, exact Jacobians, and one tolerance for all problems.
"""

import math
import subprocess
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
X = SYMBOLIC.Symbol("x")


class Unknown(NamedTuple):
    name: str
    order: int
    highest: Any  # its derivative of that order
    guess: Any


class Ordinary(NamedTuple):
    """A parameter is an unknown of order 1 whose derivative is 0. Each condition is a formula that vanishes."""

    a: float
    b: float
    unknowns: list[Unknown]
    left: list[Any]
    right: list[Any]

    def state(self) -> list[Any]:
        return [SYMBOLIC.Symbol(u.name + "x" * n) for u in self.unknowns for n in range(u.order)]

    def first_state(self) -> list[Any]:
        return [SYMBOLIC.diff(u.guess, X, n) for u in self.unknowns for n in range(u.order)]


class Timed(NamedTuple):
    seconds: float = math.inf
    values: dict[str, list[float]] = {}  # of each unknown at the points


def numbers(command: list[object]) -> list[float]:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    return [] if done.returncode else [float(word) for word in done.stdout.split("\n")[0].split()]


def scilab_libraries() -> list[str]:
    """COLNEW's library needs all the others that Scilab's own program links."""
    listing = subprocess.check_output(["ldd", "/usr/bin/scilab-cli-bin"], text=True)
    paths = [line.split()[2] for line in listing.splitlines() if "libsci" in line]
    return ["-Wl,--no-as-needed", *paths, f"-Wl,-rpath,{Path(paths[0]).parent}", "-lm"]


def as_c(problem: Ordinary) -> str:
    state, conditions = problem.state(), problem.left + problem.right
    highest = [u.highest for u in problem.unknowns]
    partials = [SYMBOLIC.diff(f, z) for z in state for f in highest]
    names = "".join(f"const double {z} = z[{i}]; " for i, z in enumerate(state))

    def assign(array: str, formulas: list[Any]) -> str:
        return "".join(f"{array}[{i}] = {SYMBOLIC.ccode(f)}; " for i, f in enumerate(formulas))

    def function(name: str, formulas: list[Any]) -> str:
        return f"static void {name}(const double *at, const double z[], double out[]) {{ const double x = *at; {names}{assign('out', formulas)}}}\n"

    def of_conditions(name: str, formulas: list[list[Any]]) -> str:
        cases = "".join(f"if (*number == {n + 1}) {{ {assign('out', each)}}} " for n, each in enumerate(formulas))
        return f"static void {name}(const int *number, const double z[], double out[]) {{ {names}{cases}}}\n"

    nonlinear = any(partial.has(*state) for partial in partials)
    orders = ", ".join(str(u.order) for u in problem.unknowns)
    places = ", ".join(map(repr, [problem.a] * len(problem.left) + [problem.b] * len(problem.right)))
    guesses = assign("z", problem.first_state()) + assign("out", [SYMBOLIC.diff(u.guess, X, u.order) for u in problem.unknowns])
    return ('#include "colnew.h"\n#include <math.h>\n' + function("highest", highest) + function("partials", partials)
            + of_conditions("condition", [[c] for c in conditions])
            + of_conditions("gradient", [[SYMBOLIC.diff(c, z) for z in state] for c in conditions])
            + f"static void guess(const double *at, double z[], double out[]) {{ const double x = *at; {guesses}}}\n"
            + f"const Case the_case = {{{int(nonlinear)}, {len(highest)}, {{{orders}}}, {problem.a!r}, {problem.b!r}, "
            + f"{{{places}}}, highest, partials, condition, gradient, guess}};\n")


def by_colnew(problem: Ordinary, points: list[float], scratch: Path) -> list[Timed]:
    """With 4 and with 7 collocation points."""
    (scratch / "case.c").write_text(as_c(problem))
    program, state = scratch / "colnew", problem.state()
    subprocess.run(["cc", "-O3", f"-I{HERE}", str(HERE / "colnew.c"), str(scratch / "case.c"), "-o", str(program),
                    *scilab_libraries()], check=True)
    outs = [min(numbers([program, collocation, ACCURACY, *points]) for _ in range(3)) for collocation in (4, 7)]
    return [Timed(out[0], {str(z): out[1 + i::len(state)] for i, z in enumerate(state)}) if out else Timed() for out in outs]


def by_scipy(problem: Ordinary, points: list[float]) -> Timed:
    state, conditions = problem.state(), problem.left + problem.right
    rates = [u.highest if n + 1 == u.order else SYMBOLIC.Symbol(u.name + "x" * (n + 1))
             for u in problem.unknowns for n in range(u.order)]
    slopes = sympy.lambdify((X, *state), rates)
    partials = sympy.lambdify((X, *state), [SYMBOLIC.diff(f, z) for f in rates for z in state])
    first = sympy.lambdify(X, problem.first_state())
    left, right = (sympy.lambdify(state, side) for side in (problem.left, problem.right))
    gradients = np.array([[float(SYMBOLIC.diff(c, z)) for z in state] for c in conditions])
    is_left = np.arange(len(conditions))[:, None] < len(problem.left)

    def stacked(rows: list[Any], x: Array) -> Array:
        matrix = np.empty((len(rows), x.size))
        for i, row in enumerate(rows):
            matrix[i] = row
        return matrix

    def solve() -> Any:
        x = np.linspace(problem.a, problem.b, 11)
        return solve_bvp(
            lambda x, y: stacked(slopes(x, *y), x), lambda ya, yb: np.array(left(*ya) + right(*yb)), x, stacked(first(x), x),
            fun_jac=lambda x, y: stacked(partials(x, *y), x).reshape(len(state), len(state), x.size),
            bc_jac=lambda ya, yb: (gradients * is_left, gradients * ~is_left), tol=ACCURACY, max_nodes=50000)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = solve()
        if not result.success:
            return Timed()
        return Timed(best_time(solve, 3), {str(z): list(row) for z, row in zip(state, result.sol(points))})
