"""Efficiency beside Blender's Cycles, and the path tracer's target."""
import json
import os
import statistics
import sys
from pathlib import Path

import drivers
import timing
from results import Results, Row

CASES = drivers.TOOLS.parent / "testdata/conformance"
# A black picture has no error to compare.
PATHS = sorted(case.stem for case in CASES.glob("path-*.json") if case.stem != "path-matte-office-unlit-room")


def efficiency(case: str, programs: timing.Programs, results: Results) -> Row | None:
    """A row with no target, or None and a note where Cycles cannot run."""
    script = Path(os.environ.get("VKRENDER_CYCLES", ""))
    if not script.is_file():
        results.notes.append("Cycles was not timed: VKRENDER_CYCLES names no script that draws a scene in it.")
        return None
    if os.geteuid() != 0:
        results.notes.append("Cycles was not timed: Debian 13's chroot needs root.")
        return None
    print(f"bench: timing {case}, beside Cycles", file=sys.stderr)
    timing.run([drivers.TOOLS / "setup.sh", "pictures"])
    ours, theirs = json.loads(timing.run(["/usr/bin/python3", timing.HERE / "beside_cycles.py", programs.vkrender, script.resolve(),
                                          CASES / f"{case}.json", programs.out, str(programs.effort.cycles_samples)]))
    texts = [f"RMS {each['squared_error'] ** 0.5:.2f} in {each['seconds']:.1f} s, {each['samples']} samples" for each in (ours, theirs)]
    ratio = theirs["squared_error"] * theirs["seconds"] / (ours["squared_error"] * ours["seconds"])
    return Row(case, "efficiency: vkrender ÷ Cycles", texts[0], texts[1], ratio)


def measure_paths(chosen: list[str], programs: timing.Programs, results: Results) -> None:
    rows = [row for case in chosen if (row := efficiency(case, programs, results))]
    results.rows += rows
    if len(rows) == len(PATHS):
        mean = statistics.geometric_mean(row.ratio for row in rows)
        results.rows.append(Row("paths", f"efficiency: geometric mean of {len(rows)} cases", "", "", mean, least=1))
