"""Kinks, jumps, fronts and interfaces: every case of rough.csv, some beside plain schemes, and the growth of the work.

An error is the largest at the case's points, over the largest |u| at those points.
"""

import csv
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ACCURACY = 1e-6
LOOSE_ACCURACY = 1e-3
LONGEST_SOLVE = 30  # seconds, after which ldg is stopped
LONGEST_PLAIN = 2  # The grids of a plain scheme end with the first that takes this many seconds.
REPEATED_BELOW = 0.3  # A solve that is faster than this is timed three times.
COMPARED = ("burgers-kink", "eikonal", "merging-kinks", "sine-breaks", "waterflood", "fan-meets-shock",
            "barenblatt-2", "barenblatt-5")
GROWING = ("burgers-kink", "sine-breaks", "barenblatt-2")


class Case(NamedTuple):
    name: str
    kind: str
    file: Path
    points: list[str]
    values: list[float]

    def error(self, found: list[float]) -> float:
        gaps = [abs(a - b) for a, b in zip(found, self.values, strict=True)]
        return max(gaps) / max(abs(u) for u in self.values) if all(map(math.isfinite, gaps)) else math.inf


class Outcome(NamedTuple):
    """Of ldg. A solve that fails has only a complaint."""

    seconds: float = math.nan
    error: float = math.nan
    estimate: float = math.nan
    work: float = math.nan
    complaint: str = ""

    def fault(self, accuracy: float) -> str:
        """Empty if the accuracy is reached with no warning."""
        if self.complaint:
            return self.complaint
        if not self.estimate <= accuracy:
            return "warns that it missed the accuracy"
        return "" if self.error <= accuracy else "misses the accuracy WITHOUT A WARNING"


class Grid(NamedTuple):
    """One run of a plain scheme."""

    seconds: float
    error: float
    cells: int


def read_cases(scratch: Path) -> list[Case]:
    with (Path(__file__).parent.parent / "problems/rough.csv").open() as table:
        rows = list(csv.DictReader(line for line in table if not line.startswith("#")))
    cases = []
    for row in rows:
        file = scratch / f"{row['name']}.yaml"
        file.write_text(row["problem"].replace("; ", "\n") + "\n")
        cases.append(Case(row["name"], row["kind"], file, row["x"].split(), list(map(float, row["u"].split()))))
    return cases


def solve_once(programs: Path, case: Case, accuracy: float | None) -> Outcome:
    command = [str(programs / "timer"), str(case.file), "--at", ",".join(case.points)]
    command += ["--set", f"accuracy={accuracy:g}"] if accuracy else []
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=LONGEST_SOLVE)
    except subprocess.TimeoutExpired:
        return Outcome(complaint=f"stopped after {LONGEST_SOLVE} s")
    if done.returncode:
        return Outcome(complaint=f"fails: {done.stderr.strip().removeprefix('timer: ') or done.returncode}")
    line, _, warning = done.stdout.partition("\n")
    out = list(map(float, line.split()))
    return Outcome(out[0], case.error(out[9:]), out[4], out[8], warning and f"warns: {warning}")


def by_ldg(programs: Path, case: Case, accuracy: float | None = None) -> Outcome:
    first = solve_once(programs, case, accuracy)
    return min([first, *(solve_once(programs, case, accuracy) for _ in range(2 if first.seconds < REPEATED_BELOW else 0))])


def by_plain_scheme(programs: Path, case: Case) -> list[Grid]:
    """Ever finer grids, until one reaches the accuracy or takes too long.

    The cells are a multiple of 20, so that each jump of the data lies midway between two points.
    """
    grids: list[Grid] = []
    cells = 20
    while not grids or (grids[-1].error > ACCURACY and grids[-1].seconds < LONGEST_PLAIN):
        out = subprocess.check_output([str(programs / "plain_schemes"), case.name, str(cells), *case.points])
        seconds, *found = map(float, out.split())
        grids.append(Grid(seconds, case.error(found), cells))
        if grids[-1].error == math.inf:
            sys.exit(f"the plain scheme is unstable for {case.name} on {cells} cells")
        cells = 20 * math.ceil(1.25 * cells / 20)
    return grids


def summarise(label: str, outcomes: dict[str, Outcome]) -> None:
    timed = {name: outcome.seconds for name, outcome in outcomes.items() if math.isfinite(outcome.seconds)}
    line = f"  {label}: {sum(not o.fault(ACCURACY) for o in outcomes.values())} of {len(outcomes)} reach it with no warning"
    if timed:
        slowest = max(timed, key=lambda name: timed[name])
        mean = math.exp(sum(map(math.log, timed.values())) / len(timed))
        line += (f"; of the {len(timed)} that give an answer, {sum(s > 2 for s in timed.values())} take over 2 s, "
                 f"the slowest is {slowest} with {timed[slowest]:.3g} s, and the geometric mean is {mean:.2g} s")
    print(line)


def bench_all(programs: Path, cases: list[Case]) -> dict[str, Outcome]:
    print("Rough problems to 1e-6, with no settings (targets: all; each in 2 s; a geometric mean of 0.3 s)")
    print(f"  {'case':20} {'kind':10} {'error':>8} {'estimate':>8} {'seconds':>8}")
    outcomes = {}
    for case in cases:
        outcome = outcomes[case.name] = by_ldg(programs, case)
        print(f"  {case.name:20} {case.kind:10} {outcome.error:8.1e} {outcome.estimate:8.1e} {outcome.seconds:8.4f} "
              f"{outcome.fault(ACCURACY)}".rstrip(), flush=True)
    for kind in dict.fromkeys(case.kind for case in cases):
        summarise(kind, {case.name: outcomes[case.name] for case in cases if case.kind == kind})
    summarise("in all", outcomes)
    return outcomes


def compare(accuracy: float, ours: Outcome, grids: list[Grid]) -> None:
    """If no grid reaches the accuracy, the time of the last gives a lower bound on the ratio."""
    reaching = [grid for grid in grids if grid.error <= accuracy]
    plain = min(reaching) if reaching else grids[-1]
    result = (f"for {plain.error:.1e} on {plain.cells} cells" if reaching else
              f"on {plain.cells} cells, and no grid beats {min(grid.error for grid in grids):.1e}")
    ratio = ours.fault(accuracy) or f"{'' if reaching else 'more than '}{plain.seconds / ours.seconds:.3g} times"
    print(f"    to {accuracy:.0e}: ldg {1000 * ours.seconds:.4g} ms for {ours.error:.1e}; "
          f"plain {1000 * plain.seconds:.4g} ms {result}: {ratio}", flush=True)


def bench_plain(programs: Path, cases: list[Case], outcomes: dict[str, Outcome]) -> None:
    """At a loose accuracy, at the last power of ten that the plain scheme reaches, and at the default."""
    print("Beside WENO5, or for a diffusive front central differences, on the fastest grid that is accurate enough")
    for case in cases:
        print(f"  {case.name}")
        grids = by_plain_scheme(programs, case)
        reached = [10.0**-n for n in range(1, 7) if any(grid.error <= 10.0**-n for grid in grids)]
        for accuracy in sorted({LOOSE_ACCURACY, *reached[-1:], ACCURACY}, reverse=True):
            compare(accuracy, outcomes[case.name] if accuracy == ACCURACY else by_ldg(programs, case, accuracy), grids)


def bench_growth(programs: Path, cases: list[Case]) -> None:
    print("The counted work as the accuracy tightens, over that at 1e-3")
    for case in cases:
        print(f"  {case.name}")
        first = by_ldg(programs, case, LOOSE_ACCURACY)
        for accuracy in (LOOSE_ACCURACY, 1e-5, 1e-7, 1e-9):
            outcome = first if accuracy == LOOSE_ACCURACY else by_ldg(programs, case, accuracy)
            figures = (f"{outcome.work / first.work:.3g} times the work, {1000 * outcome.seconds:.4g} ms, "
                       f"error {outcome.error:.1e} " if math.isfinite(outcome.seconds) else "")
            print(f"    to {accuracy:.0e}: {figures}{outcome.fault(accuracy)}".rstrip(), flush=True)


def bench_rough(programs: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        cases = read_cases(Path(scratch))
        named = {case.name: case for case in cases}
        outcomes = bench_all(programs, cases)
        bench_plain(programs, [named[name] for name in COMPARED], outcomes)
        bench_growth(programs, [named[name] for name in GROWING])
