"""Times vkrender and F3D from a model's file to a PNG, and prints the seconds and mebibytes of each as JSON.

Usage: file_to_png.py VKRENDER MODEL OUT_DIR TURNS
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import astuple
from pathlib import Path

from timing import ENVIRONMENT, SOFTWARE, Command, Cost, Failure, run


def cost_of(command: Command, picture: Path) -> Cost:
    """The whole process, from its start to its exit."""
    picture.unlink(missing_ok=True)
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log, env=ENVIRONMENT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0 or not picture.exists():
            log.seek(0)
            raise Failure(f"{command[0]} did not write {picture}: {log.read().strip()}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def median_cost(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(c.seconds for c in costs), statistics.median(c.mebibytes for c in costs))


def main(vkrender: Path, model: Path, out: Path, turns: int) -> None:
    """They take turns, so that drift falls on both, and the first turn only warms caches."""
    ours, theirs = out / f"vkrender-{model.stem}.png", out / f"f3d-{model.stem}.png"
    no_config = "--no-config" if "--no-config" in run(["f3d", "--help"]) else "--dry-run"
    costs = [(cost_of([vkrender, "render", model, "--size", "1280x720", "-o", ours, *SOFTWARE], ours),
              cost_of(["f3d", model, no_config, "--resolution=1280,720", f"--output={theirs}"], theirs))
             for _ in range(1 + turns)][1:]
    print(json.dumps([astuple(median_cost([turn[program] for turn in costs])) for program in range(2)]))


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), int(sys.argv[4]))
    except Failure as failure:
        sys.exit(str(failure))
