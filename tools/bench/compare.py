#!/usr/bin/env python3
"""Time vkrender beside Babylon.js and F3D, and print the ratios and targets as Markdown.

Exits 1 if a target is missed, and 2 if something could not be timed. `make bench` sets it up and runs it.
"""
import argparse
import json
import os
import platform
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import timing

Report = dict[str, Any]


@dataclass(frozen=True)
class Load:
    peer_frames: int
    speedup: float  # at least, over Babylon.js
    waste: float  # at most: lights evaluated ÷ lights reaching


HALLS = {"hall-8": Load(15, 2.5, 1), "hall-1k": Load(7, 8, 1.6), "hall-10k": Load(5, 10, 1.6), "hall-100k": Load(1, 35, 2.5)}
MILLION = "hall-1m"
MODELS = {"hall.obj": "", "FlightHelmet": "gltf/FlightHelmet/FlightHelmet.gltf", "teapot": "stl/utah-teapot/utah_teapot.stl"}
PARTS = {"frames": [*HALLS, MILLION], "files": list(MODELS)}


@dataclass(frozen=True)
class Row:
    load: str
    measure: str
    ours: str
    against: str
    ratio: float
    least: float = 0
    most: float = float("inf")

    def met(self) -> bool:
        return self.least <= self.ratio <= self.most

    def __str__(self) -> str:
        target = (f"≥ {self.least:g}" if self.most == float("inf") else
                  f"{self.least:g} to {self.most:g}" if self.least else f"≤ {self.most:g}")
        cells = [self.load, self.measure, self.ours, self.against, f"{self.ratio:.2f}", target, "met" if self.met() else "**missed**"]
        return f"| {' | '.join(cells)} |"


def hall_rows(name: str, ours: Report, peer: Report) -> Iterator[Row]:
    load, frame, lights = HALLS[name], ours["frame_ms"]["median"], ours["lights_per_pixel"]
    yield Row(name, "frame: Babylon.js ÷ vkrender", f"{frame:.1f} ms", f"{peer['median_ms']:.0f} ms",
              peer["median_ms"] / frame, least=load.speedup)
    yield Row(name, "lights evaluated ÷ reaching", f"{lights['evaluated']:.2f}", f"{lights['reaching']:.2f}",
              lights["evaluated"] / lights["reaching"], most=load.waste)
    passes = sum(each["gpu_ms"]["median"] for each in ours["passes"])
    yield Row(name, "sum of passes ÷ frame", f"{passes:.1f} ms", f"{frame:.1f} ms", passes / frame, least=0.85, most=1.15)


def million_row(million: Report, hundred_thousand: Report) -> Row:
    more, fewer = million["frame_ms"]["median"], hundred_thousand["frame_ms"]["median"]
    return Row(MILLION, "frame ÷ hall-100k's", f"{more:.1f} ms", f"{fewer:.1f} ms", more / fewer, most=5)


def file_rows(name: str, ours: timing.Cost, peer: timing.Cost) -> Iterator[Row]:
    yield Row(name, "file to PNG: F3D ÷ vkrender", f"{ours.seconds:.3f} s", f"{peer.seconds:.3f} s", peer.seconds / ours.seconds, least=2)
    yield Row(name, "peak memory: vkrender ÷ F3D", f"{ours.mebibytes:.0f} MiB", f"{peer.mebibytes:.0f} MiB",
              ours.mebibytes / peer.mebibytes, most=1)


def write_million(out: Path) -> None:
    """The hall with a field of lights, since a list of a million would be a 100 MB file."""
    scene = json.loads((out / "hall-8.json").read_text())
    scene["lights"] = []
    scene["light_fields"] = [{"count": 1_000_000, "box": {"min": [-20, 0, -8], "max": [20, 12, 8]},
                              "light": {"range": 0.25, "intensity": 0.4}}]
    (out / f"{MILLION}.json").write_text(json.dumps(scene))


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def measure(chosen: list[str], programs: timing.Programs) -> tuple[list[Row], list[str]]:
    """Returns the table's rows and the notes under it."""
    rows: list[Row] = []
    notes = [f"Processor: {processor()}, {len(os.sched_getaffinity(0))} cores. Every program draws on it, with a software driver."]
    reports: dict[str, Report] = {}
    for name in chosen:
        print(f"bench: timing {name}", file=sys.stderr)
        if name in HALLS:
            reports[name] = programs.vkrender_frames(name)
            peer = programs.babylon_frames(name, HALLS[name].peer_frames)
            rows += hall_rows(name, reports[name], peer)
            notes += [f"vkrender: {reports[name]['device']}; {reports[name]['driver']}.", f"Babylon.js: {peer['renderer']}."]
        elif name == MILLION:
            write_million(programs.out)
            rows.append(million_row(programs.vkrender_frames(name), reports.get("hall-100k") or programs.vkrender_frames("hall-100k")))
        elif MODELS[name] and not os.environ.get("VKRENDER_MODELS"):
            notes.append(f"{name} was not timed: VKRENDER_MODELS is not set.")
        else:
            model = Path(os.environ["VKRENDER_MODELS"], MODELS[name]) if MODELS[name] else programs.out / name
            rows += file_rows(name, *programs.file_to_png(model))
            notes.append(f"F3D: {timing.run(['f3d', '--version']).splitlines()[0]}.")
    return rows, list(dict.fromkeys(notes))


def main() -> int:
    loads = [name for part in PARTS.values() for name in part]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help=f"parts or loads to run (default: all): {', '.join([*PARTS, *loads])}")
    parser.add_argument("--vkrender", type=Path, default=Path("bin/vkrender"), help="the program to time")
    parser.add_argument("--out", type=Path, default=Path("out/bench"), help="the folder for the hall and the results")
    args = parser.parse_args()
    asked = [name for word in args.only or PARTS for name in PARTS.get(word, [word])]
    if unknown := [name for name in asked if name not in loads]:
        parser.error(f"no part or load is called {unknown[0]}; choose from {', '.join([*PARTS, *loads])}")
    try:
        timing.run([sys.executable, timing.HERE / "make_hall.py", args.out])
        rows, notes = measure([name for name in loads if name in asked], timing.Programs(args.vkrender.resolve(), args.out.resolve()))
        if not rows:
            raise timing.Failure(notes[-1])
    except (timing.Failure, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    text = "\n".join(["| Load | Measure | vkrender | Against | Ratio | Target | Result |", "| --- | --- | ---: | ---: | ---: | --- | --- |",
                      *map(str, rows), "", *(f"- {note}" for note in notes)])
    print(text)
    draft = args.out / "results.tmp"
    draft.write_text(text + "\n", encoding="utf-8")
    print(f"bench: wrote {draft.replace(args.out / 'results.md')}", file=sys.stderr)
    return 0 if all(row.met() for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
