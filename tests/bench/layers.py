"""Cash's layer problems to 1e-6, by ldg, COLNEW and SciPy's solve_bvp. Each starts from the secant."""

import csv
import math
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import sympy

from ordinary import ACCURACY, HERE, SYMBOLIC, X, Ordinary, Timed, Unknown, by_colnew, by_scipy, numbers

U, UXX = sympy.symbols("u uxx")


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


def by_ldg(case: Case, timer: Path, scratch: Path) -> Outcome:
    file = scratch / "case.yaml"
    file.write_text("define: {{eps: {eps}}}\ndomain: [{a}, {b}]\nF: {F}\nleft: {left}\nright: {right}\n".format(**case.row))
    out = min(numbers([timer, file, "--at", ",".join(map(str, case.points))]) for _ in range(3))
    return Outcome(out[0], error_of(case, out[9:]), out[4]) if out else Outcome()


def by_peers(case: Case, scratch: Path) -> list[Outcome]:
    """COLNEW with 4 and with 7 collocation points, and solve_bvp."""
    secant = case.left + (case.right - case.left) * (X - case.a) / (case.b - case.a)
    problem = Ordinary(case.a, case.b, [Unknown("u", 2, case.uxx, secant)], [U - case.left], [U - case.right])
    timings: list[Timed] = [*by_colnew(problem, case.points, scratch), by_scipy(problem, case.points)]
    return [Outcome(timed.seconds, error_of(case, timed.values["u"])) if timed.values else Outcome() for timed in timings]


def geometric_mean(values: list[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def bench_layers(timer: Path) -> None:
    print("Cash's layer problems to 1e-6 (targets: all; at most twice COLNEW's time; 50 times SciPy's speed)")
    with (HERE.parent / "problems/cash.csv").open() as file:
        cases = [read_case(row) for row in csv.DictReader(line for line in file if not line.startswith("#"))]
    with tempfile.TemporaryDirectory() as scratch:
        rounds = [(by_ldg(case, timer, Path(scratch)), *by_peers(case, Path(scratch))) for case in cases]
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
