"""A scan of eps in Cash's layer problems: by a loop of ldg_set and ldg_solve, and by one command for each value."""

import csv
import ctypes
import math
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

TURNS = 20
CASES = Path(__file__).parent.parent / "problems/cash.csv"


def seconds_a_turn(solve: Callable[[str], None], eps: float) -> float:
    """The best of three scans."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        for turn in range(TURNS):
            solve(repr(eps * (1 + turn / 1000)))
        times.append((time.perf_counter() - start) / TURNS)
    return min(times)


def time_case(build: Path, row: dict[str, str], file: Path) -> tuple[float, float]:
    library = ctypes.CDLL(str(build.resolve() / "libldg.so"))
    library.ldg_new.restype = ctypes.c_void_p
    problem = ctypes.c_void_p(library.ldg_new())
    file.write_text("define: {{eps: {eps}}}\ndomain: [{a}, {b}]\nF: {F}\nleft: {left}\nright: {right}\n".format(**row))
    library.ldg_read(problem, file.read_bytes())

    def by_library(eps: str) -> None:
        if library.ldg_set(problem, b"eps", eps.encode()) or library.ldg_solve(problem):
            raise RuntimeError(f"the library failed on {row['problem']}")

    def by_command(eps: str) -> None:
        subprocess.run([str(build / "ldg"), "solve", str(file), "--set", f"eps={eps}", "--at", row["a"]],
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)

    times = seconds_a_turn(by_library, float(row["eps"])), seconds_a_turn(by_command, float(row["eps"]))
    library.ldg_free(problem)
    return times


def bench_library(build: Path) -> None:
    print("A scan of eps in each of Cash's layer problems (target: the library is 20 times faster than the command)")
    with CASES.open() as file, tempfile.TemporaryDirectory() as scratch:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        times = [time_case(build, row, Path(scratch) / "case.yaml") for row in rows]
    loop, command = (math.exp(sum(map(math.log, side)) / len(side)) for side in zip(*times))
    ratios = [by_command / by_library for by_library, by_command in times]
    print(f"  {1000 * loop:.3f} ms a turn against {1000 * command:.2f} ms: {command / loop:.1f} times, "
          f"and from {min(ratios):.1f} to {max(ratios):.1f} in single cases")
