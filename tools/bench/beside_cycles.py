"""Gives vkrender and Blender's Cycles about the same time on a case, and prints the error and the time of each as JSON.

Usage: beside_cycles.py VKRENDER CYCLES.py CASE.json OUT_DIR CYCLES_SAMPLES

The case has its converged picture beside it. CYCLES.py draws it in Debian 13's Blender. Start-up is not counted.
"""
import json
import math
import sys
import time
from pathlib import Path

import numpy as np
from PIL import Image

from drivers import TOOLS
from timing import SOFTWARE, Failure, run


def squared_error(picture: Path, case: Path) -> float:
    actual, expected = (np.asarray(Image.open(path).convert("RGB"), float) for path in (picture, case.with_suffix(".png")))
    return float(((actual - expected) ** 2).mean())


def cycles(script: Path, case: Path, picture: Path, samples: int) -> dict[str, float]:
    launcher = [TOOLS / "debian13.sh", *(f"--bind={path.parent}" for path in (script, case, picture))]

    def seconds(count: int) -> float:
        said = run([*launcher, "blender", "-b", "--factory-startup", "--python-exit-code", "1", "-P", script, "--", case, picture, str(count), "1"])
        return float(said.split("cycles_seconds")[1].split()[0])

    run([*launcher, TOOLS / "setup.sh", "blender"])
    start_up = min(seconds(1) for _ in range(2))
    taken = max(seconds(samples) - start_up, 0.01) * samples / (samples - 1)
    return {"samples": samples, "seconds": taken, "squared_error": squared_error(picture, case)}


def ours(vkrender: Path, case: Path, picture: Path, budget: float) -> dict[str, float]:
    def seconds(count: int) -> float:
        start = time.perf_counter()
        run([vkrender, "render", case, "-q", "-o", picture, "--samples", str(count), *SOFTWARE])
        return time.perf_counter() - start

    start_up = min(seconds(1) for _ in range(3))
    a_sample = max(seconds(33) - start_up, 0.01) / 32
    samples = 2 ** round(math.log2(max(budget / a_sample, 8)))  # low-discrepancy sequences are best at powers of two
    taken = max(seconds(samples) - start_up, 0.01) * samples / (samples - 1)
    return {"samples": samples, "seconds": taken, "squared_error": squared_error(picture, case)}


def main(vkrender: Path, script: Path, case: Path, out: Path, samples: int) -> None:
    theirs = cycles(script, case, out / f"cycles-{case.stem}.png", samples)
    print(json.dumps([ours(vkrender, case, out / f"vkrender-{case.stem}.png", theirs["seconds"]), theirs]))


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), Path(sys.argv[4]), int(sys.argv[5]))
    except Failure as failure:
        sys.exit(str(failure))
