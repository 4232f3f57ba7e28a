"""`fluid batch` on a million rows, beside pandas with CoolProp's IAPWS-IF97.

Usage: python3 tests/benches/batch.py target/release/fluid
It needs pandas and CoolProp, and a system with `wait4`.
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS = 1_000_000
ROUNDS = 5

PEER = """
import sys
import pandas as pd
from CoolProp.CoolProp import PropsSI

d = pd.read_csv("in.csv")
p, t = d["p [bar]"].to_numpy() * 1e5, d["T [C]"].to_numpy() + 273.15
d[["h", "s", "rho"]] = PropsSI(["H", "S", "D"], "P", p, "T", t, "IF97::Water") / [1e3, 1e3, 1]
d.to_csv(sys.argv[1], index=False)
"""


def write_states(path: Path, rows: int, celsius: tuple[float, float]) -> None:
    rng = random.Random(1)
    with path.open("w") as file:
        file.write("id,p [bar],T [C]\n")
        for row in range(rows):
            file.write(f"{row},{rng.uniform(1, 200):.2f},{rng.uniform(*celsius):.2f}\n")


def measure(command: list[str], folder: Path) -> tuple[float, float, float]:
    """Elapsed and CPU time in s, and peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e3


def largest_difference(folder: Path) -> float:
    with (folder / "out.csv").open() as ours, (folder / "peer.csv").open() as peers:
        pairs = zip(ours, peers, strict=True)
        next(pairs)
        cells = (zip(a.split(",")[3:6], b.split(",")[3:6], strict=True) for a, b in pairs)
        return max(abs(float(a) / float(b) - 1) for row in cells for a, b in row)


def main() -> None:
    def batch(*words: str) -> list[str]:
        return [str(Path(sys.argv[1]).resolve()), "batch", "steam", *words, "h", "s", "rho", "-o"]

    jobs = {
        "pandas with CoolProp": [sys.executable, "-c", PEER, "peer.csv"],
        "fluid": [*batch("in.csv"), "out.csv"],
        "fluid, over an existing file": [*batch("in.csv"), "again.csv"],
        "fluid, ten times the rows": [*batch("long.csv"), "other.csv"],
        "fluid, all vapor": [*batch("vapor.csv"), "other.csv"],
        "the same with --phase vapor": [*batch("vapor.csv", "--phase", "vapor"), "other.csv"],
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_states(folder / "in.csv", ROWS, (20, 600))
        write_states(folder / "long.csv", 10 * ROWS, (20, 600))
        write_states(folder / "vapor.csv", ROWS, (380, 600))
        runs: dict[str, list[tuple[float, float, float]]] = {job: [] for job in jobs}
        for _ in range(ROUNDS):
            for job, command in jobs.items():
                # No run is to pay for the file of an earlier one, unless that is its job.
                if command[-1] != "again.csv":
                    (folder / command[-1]).unlink(missing_ok=True)
                os.sync()
                runs[job].append(measure(command, folder))
        difference = largest_difference(folder)

    print("| Program | Elapsed | CPU time | Peak memory |\n|---|--:|--:|--:|")
    medians = {job: list(map(statistics.median, zip(*own))) for job, own in runs.items()}
    for job, (elapsed, cpu, memory) in medians.items():
        print(f"| {job} | {elapsed:.2f} s | {cpu:.2f} s | {memory:.0f} MB |")
    elapsed, cpu, _ = (a / b for a, b in zip(medians["pandas with CoolProp"], medians["fluid"]))
    print(f"\n{elapsed:.0f} times as fast, or {cpu:.0f} times in CPU time.")
    print(f"The results agree within {difference:.0e}.")


if __name__ == "__main__":
    main()
