"""vkrender beside Babylon.js and F3D: the loads and their targets."""
import json
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import drivers
import timing
from results import Results, Row
from timing import Report


@dataclass(frozen=True)
class Load:
    peer_frames: int
    speedup: float  # at least, over Babylon.js
    waste: float  # at most: lights evaluated ÷ lights reaching


HALLS = {"hall-8": Load(15, 2.5, 1), "hall-1k": Load(7, 8, 1.6), "hall-10k": Load(5, 10, 1.6), "hall-100k": Load(1, 35, 2.5)}
MILLION = "hall-1m"
# Each has the variable that names its folder, and its path there. The hall is made here.
MODELS = {"hall.obj": ("", "hall.obj"), "FlightHelmet": ("VKRENDER_MODELS", "gltf/FlightHelmet/FlightHelmet.gltf"),
          "teapot": ("VKRENDER_MODELS", "stl/utah-teapot/utah_teapot.stl"), "Sponza": ("VKRENDER_BUILDINGS", "sponza/sponza.gltf")}
PARTS = {"frames": [*HALLS, MILLION], "files": list(MODELS)}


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


def measure_files(chosen: list[str], programs: timing.Programs, results: Results) -> None:
    """Beside this machine's F3D and Debian 13's, each with its own system's Mesa."""
    models = {}
    for name in chosen:
        variable, path = MODELS[name]
        if variable and not os.environ.get(variable):
            results.notes.append(f"{name} was not timed: {variable} is not set.")
        else:
            models[name] = Path(os.environ.get(variable, programs.out), path).resolve()
    folders = [programs.out, programs.vkrender.parent, *(model.parent for model in models.values())]
    for driver in drivers.find(programs.vkrender, folders, results.notes) if models else []:
        timing.run([*driver.launcher, drivers.TOOLS / "setup.sh", "f3d"])
        version = re.search(r"\d+\.\d+", timing.run([*driver.launcher, "f3d", "--version"]))
        for name, model in models.items():
            print(f"bench: timing {name} on Mesa {driver.mesa}", file=sys.stderr)
            results.rows += file_rows(f"{name}, F3D {version[0] if version else '?'}", *programs.file_to_png(model, driver.launcher))


def measure(chosen: list[str], programs: timing.Programs, results: Results) -> None:
    rows, notes = results.rows, results.notes
    reports: dict[str, Report] = {}
    measure_files([name for name in chosen if name in MODELS], programs, results)
    for name in (name for name in chosen if name not in MODELS):
        print(f"bench: timing {name}", file=sys.stderr)
        if name in HALLS:
            reports[name] = programs.vkrender_frames(name)
            peer = programs.babylon_frames(name, HALLS[name].peer_frames)
            rows += hall_rows(name, reports[name], peer)
            notes += [f"vkrender: {reports[name]['device']}; {reports[name]['driver']}.", f"Babylon.js: {peer['renderer']}."]
        else:
            write_million(programs.out)
            rows.append(million_row(programs.vkrender_frames(name), reports.get("hall-100k") or programs.vkrender_frames("hall-100k")))
