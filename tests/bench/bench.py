"""make bench: measures ldg beside its peers. Usage: bench.py BUILD [rk4|steady|systems|front|rough|time|scaling|library|build]..."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

# SciPy gets one thread like us, and the kernel that OpenBLAS picks for itself.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

from layers import bench_layers  # noqa: E402
from library import bench_library  # noqa: E402
from peers import Timing, fastest_lines  # noqa: E402
from rough import bench_rough  # noqa: E402
from systems import bench_systems  # noqa: E402

BUILD = Path(sys.argv[1])


class Result(NamedTuple):
    seconds: float
    l2: float
    linf: float
    kibibytes: float = 0


def measure(program: str, *arguments: object) -> Result:
    command = [str(BUILD / "tests/bench" / program), *map(str, arguments)]
    return Result(*map(float, subprocess.check_output(command).split()[:4]))


def solve(name: str, degree: int, cells: int, *options: str) -> Result:
    return measure("timer", f"experiments/{name}", "--degree", degree, "--cells", cells, *options)


def bench_rk4() -> None:
    print("The finest RK4 runs, beside plain C (target: 6 times on Test 6)")
    runs = ((5, 2, 0.001, "penalised"), (6, 3, 0.0001, "penalised"),
            (7, 3, 0.0005, "penalised"), (8, 3, 0.0005, "standard"))
    for test, degree, kappa, projection in runs:
        rounds = [(solve(f"test{test}", degree, 32, "--study", "rk4"),
                   measure("baseline", test, degree, 32, kappa, projection)) for _ in range(3)]
        ours, plain = (min(side) for side in zip(*rounds))
        print(f"  test{test}: {ours.seconds:.2f} s against {plain.seconds:.2f} s, "
              f"{plain.seconds / ours.seconds:.1f} times; L2 errors {ours.l2:.4e} and {plain.l2:.4e}")
        if abs(ours.l2 - plain.l2) > 1e-4 * plain.l2 + 1e-11:
            sys.exit("the baseline gives another error")


def fastest(name: str, target: float, settings: list[list[str]]) -> Timing:
    """For each degree and setting, the coarsest mesh that is accurate enough."""
    found = []
    for degree in (3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 15):
        for options in settings:
            for cells in (1, 2, 3, 4, 6, 8, 10, 12, 16, 24, 32, 40, 48, 64, 96, 128):
                result = solve(name, degree, cells, *options)
                if result.linf <= target:
                    described = [f"degree {degree}", f"{cells} cells"] + [o for o in options if "=" in o]
                    found.append(Timing(result.seconds, result.linf, ", ".join(described)))
                if result.linf <= target or (found and result.seconds > 2 * min(found).seconds):
                    break
    return min(found)


def compare(name: str, ours: Timing, peer: Timing) -> None:
    print(f"  {name}: {peer.seconds / ours.seconds:.1f} times")
    for who, timing in (("ldg", ours), ("SciPy", peer)):
        print(f"    {who:5} {1000 * timing.seconds:7.3f} ms, error {timing.error:.1e} ({timing.settings})")


def bench_front() -> None:
    """Degree 7 fills the vectors exactly, and takes half the time of the other degrees at this error."""
    print("The moving front to 1e-6, beside the fastest equal cells that reach it (target: 33 times)")
    file = "tests/problems/front.yaml"

    def on_equal_cells(cells: int, tolerance: str) -> Result:
        return measure("timer", file, "--degree", 7, "--cells", cells, "--set", "moment=dropped",
                       "--set", f"tolerance={tolerance}")

    trials = [(on_equal_cells(cells, tolerance), cells, tolerance)
              for cells in (184, 192, 208) for tolerance in ("7e-7", "5e-7", "3e-7")]
    reaching = [trial for trial in trials if trial[0].linf <= 1e-6]
    if not reaching:
        sys.exit("none of the equal cells reach 1e-6")
    _, cells, tolerance = min(reaching)
    rounds = [(measure("timer", file), on_equal_cells(cells, tolerance)) for _ in range(3)]
    adapted, equal = (min(side) for side in zip(*rounds))
    print(f"  {adapted.seconds:.3f} s for an error of {adapted.linf:.1e}, against {equal.seconds:.2f} s for "
          f"{equal.linf:.1e} (degree 7, {cells} cells, tolerance {tolerance}): {equal.seconds / adapted.seconds:.1f} times")


def bench_time() -> None:
    print("Time to a maximum error of 1e-6, beside central differences with LSODA (target: 10 times)")
    settings = [["--study", "trapezoidal", "--set", "method=adaptive", "--set", f"tolerance={tolerance}"]
                for tolerance in ("1e-5", "1e-6", "3e-7", "1e-7", "3e-8", "1e-8")]
    for name in ("test6", "test7"):
        compare(name, fastest(name, 1e-6, settings), fastest_lines(name, 1e-6))


def bench_scaling() -> None:
    print("Test 4 at degree 3 (targets: 12 times the time, 3 KiB a cell, L2 error 1e-10)")
    results = []
    for cells in (16384, 163840):
        results.append(min(solve("test4", 3, cells) for _ in range(5)))
        print(f"  {cells} cells: {results[-1].seconds:.3f} s, "
              f"{results[-1].kibibytes / cells:.2f} KiB a cell, L2 error {results[-1].l2:.1e}")
    print(f"  {results[1].seconds / results[0].seconds:.1f} times the time")


def make_all(folder: Path) -> tuple[float, list[str]]:
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("MAKE", "MFLAGS"))}
    start = time.perf_counter()
    log = subprocess.run(["make", "-j2", "all"], cwd=folder, env=environment, check=True,
                         capture_output=True, text=True).stdout
    return time.perf_counter() - start, log.splitlines()


def bench_build() -> None:
    print("The paper (targets: about 40 s; after one sentence, LaTeX alone)")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "ldg"
        generated = shutil.ignore_patterns(".git", "*--*", "paper.pdf")
        shutil.copytree(".", folder, ignore=lambda at, names: generated(at, names) | ({"build"} if at == "." else set()))
        print(f"  clean make -j2 all: {make_all(folder)[0]:.1f} s")
        with (folder / "experiments/test1/text.tex").open("a") as prose:
            prose.write("One more sentence.\n")
        seconds, log = make_all(folder)
        steps = [line for line in log if line.startswith(("compile ", "link ", "solve ", "report ", "figure ", "latex "))]
        print(f"  after one sentence: {seconds:.1f} s, for: {'; '.join(steps)}")


PARTS = {"rk4": bench_rk4, "steady": lambda: bench_layers(BUILD / "tests/bench/timer"),
         "systems": lambda: bench_systems(BUILD / "tests/bench/timer"), "front": bench_front,
         "rough": lambda: bench_rough(BUILD / "tests/bench"), "time": bench_time, "scaling": bench_scaling,
         "library": lambda: bench_library(BUILD), "build": bench_build}

for part in sys.argv[2:] or PARTS:
    PARTS[part]()
    sys.stdout.flush()
