"""Steady systems and problems with parameters to 1e-6, by ldg, COLNEW and SciPy's solve_bvp.

ldg reads them from tests/problems/systems.csv. The peers get the same equations, ends and guesses.
"""

import csv
import math
import re
import tempfile
from pathlib import Path
from typing import Any

from ordinary import ACCURACY, HERE, SYMBOLIC, Ordinary, Timed, Unknown, by_colnew, by_scipy, numbers


def ordinary(b: float, unknowns: list[tuple[str, int, str, str]], left: list[str], right: list[str]) -> Ordinary:
    def formula(text: str) -> Any:
        return SYMBOLIC.sympify(text.replace("lambda", "lambda_"))

    return Ordinary(0, b, [Unknown(str(formula(name)), order, formula(highest), formula(guess))
                           for name, order, highest, guess in unknowns], list(map(formula, left)), list(map(formula, right)))


# From the secant, which ldg starts from, neither peer finds Blasius's solution. So all three get this guess.
GUESSES = {"blasius": "guess: {f: x - 1 + exp(-x), g: 1 - exp(-x)}"}

# COLNEW takes neither a ring nor an integral. So u(0) and ux(0) are the constants p and q, and s is the integral so far.
PROBLEMS = {
    "blasius": ordinary(15, [("f", 1, "g", "x - 1 + exp(-x)"), ("g", 2, "-f*gx/2", "1 - exp(-x)")], ["f", "g"], ["g - 1"]),
    "two-layers": ordinary(1, [("u", 2, "1e8*(2*u - v - 1)", "0"), ("v", 2, "1e4*(2*v - u - 1)", "0")], ["u", "v"], ["u", "v"]),
    "mathieu": ordinary(math.pi, [("u", 2, "-(lambda - 10*cos(2*x))*u", "cos(4*x)"), ("lambda", 1, "0", "15")],
                        ["ux", "u - 1"], ["ux"]),
    "ergodic-control": ordinary(2 * math.pi, [("u", 2, "2*lambda + ux**2 - 2*cos(x)", "0"), ("lambda", 1, "0", "0"),
                                              ("s", 1, "u", "0"), ("p", 1, "0", "0"), ("q", 1, "0", "0")],
                                ["u - p", "ux - q", "s"], ["u - p", "ux - q", "s"]),
    "clamped-beam": ordinary(1, [("u", 2, "m", "0"), ("m", 2, "1", "0")], ["u", "ux"], ["u", "ux"]),
}


def seconds_if_accurate(timed: Timed, name: str, value: float, size: float) -> float:
    found = timed.values.get(name.replace("lambda", "lambda_"), [math.inf])[0]
    return timed.seconds if abs(found - value) <= ACCURACY * size else math.inf


def bench_systems(timer: Path) -> None:
    print("Steady systems to 1e-6, in ms (targets: as fast as COLNEW; 30 times SciPy's speed)")
    with (HERE.parent / "problems/systems.csv").open() as file:
        rows = {row["name"]: row for row in csv.DictReader(line for line in file if not line.startswith("#"))}
    ratios = []
    for name, problem in PROBLEMS.items():
        quantity, value = rows[name]["values"].split()[0].split("=")
        unknown, *point = re.split(r"[()]", quantity)[:2]
        points = [float(x) for x in point] or [0.0]
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder)
            (scratch / "case.yaml").write_text(rows[name]["problem"].replace("; ", "\n") + "\n" + GUESSES.get(name, ""))
            ours = min(numbers([timer, scratch / "case.yaml"]) for _ in range(3))[0]
            peers = [*by_colnew(problem, points, scratch), by_scipy(problem, points)]
        four, seven, scipy = (seconds_if_accurate(peer, unknown, float(value), max(abs(float(value)), 1)) for peer in peers)
        ratios.append((min(four, seven) / ours, scipy / ours))
        print(f"  {name:16} ldg {1000 * ours:.3f}, COLNEW {1000 * min(four, seven):.3f} ({ratios[-1][0]:.2f} times), "
              f"solve_bvp {1000 * scipy:.1f} ({ratios[-1][1]:.0f} times)")
    for peer, column in zip(("COLNEW, the better of 4 and 7 points", "solve_bvp"), zip(*ratios)):
        reached = [ratio for ratio in column if math.isfinite(ratio)]
        print(f"  {peer}, reaches it in {len(reached)}; there it takes {math.prod(reached) ** (1 / len(reached)):.2f} times as long")
