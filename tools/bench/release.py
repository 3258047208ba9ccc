"""vkrender beside its release: the loads and their targets."""
import json
import os
import statistics
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import drivers
import timing
from results import TRAFFIC, Results, Row
from timing import Report

SPONZA, MILLION = "sponza-1k", "showcase-1m"
# At least: the release's frame ÷ ours.
SPEEDUPS = {"hall-8": 1, "hall-1k": 1.1, "hall-10k": 1.2, "hall-100k": 1.2, "showcase": 1.4, SPONZA: 1.5}
LOADS = [*SPEEDUPS, MILLION]
# The other loads are scene files.
BUILT_IN = {"showcase": ["showcase"], MILLION: ["showcase", "--lights", "1000000", "--size", "320x180"]}

Turn = tuple[Report, Report]  # ours, and the release's


def write_sponza(buildings: Path, out: Path) -> bool:
    """Writes the scene with its model's whole path, if the model is there."""
    scene = json.loads((timing.HERE / f"{SPONZA}.json").read_text(encoding="utf-8"))
    model = buildings / scene["meshes"]["sponza"]["file"]
    if not model.is_file():
        return False
    scene["meshes"]["sponza"]["file"] = str(model)
    (out / f"{SPONZA}.json").write_text(json.dumps(scene), encoding="utf-8")
    return True


def take_turns(contenders: Mapping[str, tuple[Path, timing.Command]], load: str, driver: drivers.Driver,
               programs: timing.Programs) -> list[dict[str, Report]]:
    """Times each program with its arguments. Every other turn goes backwards, so that a steady drift favours none."""
    order, turns = list(contenders.items()), []
    for _ in range(programs.effort.turns):
        turns.append({name: programs.bench([*driver.launcher, program], arguments, programs.effort.turn_frames, f"{name}-{load}-mesa{driver.mesa}")
                      for name, (program, arguments) in order})
        order.reverse()
    return turns


def release_cpu_ms(report: Report) -> float:
    """The release's own figure counts its waits for the device, so take what the passes leave of the frame, if less."""
    frames = zip(report["frame_samples_ms"], *(each["samples_ms"] for each in report["passes"]), strict=True)
    return float(min(report["cpu_ms"]["median"], statistics.median(frame - sum(passes) for frame, *passes in frames)))


def medians(times: list[tuple[float, float]]) -> tuple[str, str, float]:
    """Our time, the release's, and ours ÷ the release's. The ratio is taken within each turn, where drift cancels."""
    ours, theirs = (f"{statistics.median(side):.1f} ms" for side in zip(*times))
    return ours, theirs, statistics.median(a / b for a, b in times)


def traffic_of(turns: list[Turn]) -> dict[str, float]:
    """The counts that every one of our turns has."""
    counts = [ours.get("traffic") or {} for ours, _ in turns]
    return {key: statistics.median(each[key] for each in counts) for key in TRAFFIC if all(each.get(key) is not None for each in counts)}


def speedup_row(label: str, turns: list[Turn], target: float) -> Row:
    ours, theirs, ratio = medians([(a["frame_ms"]["median"], b["frame_ms"]["median"]) for a, b in turns])
    return Row(label, "frame: release ÷ vkrender", ours, theirs, 1 / ratio, least=target)


def million_rows(label: str, turns: list[Turn], traffic: dict[str, float]) -> Iterator[Row]:
    times = [(ours["cpu_ms"]["median"], release_cpu_ms(theirs)) for ours, theirs in turns]
    yield Row(label, "CPU time: vkrender ÷ release", *medians(times), most=0.1)
    if (uploaded := traffic.get("uploaded_bytes")) is not None:
        yield Row(label, "uploaded a frame ÷ 1 MB", f"{uploaded:,.0f} B", "1,000,000 B", uploaded / 1e6, below=1)
    if (waits := traffic.get("waits")) is not None:
        yield Row(label, "waits inside the frame", f"{waits:g}", "", waits, most=0)


def measure_load(load: str, driver: drivers.Driver, programs: timing.Programs, results: Results) -> None:
    label = f"{load}, Mesa {driver.mesa}"
    print(f"bench: timing {label}, beside the release", file=sys.stderr)
    arguments: timing.Command = BUILT_IN.get(load) or [programs.out / f"{load}.json"]
    contenders = {"vkrender": (programs.vkrender, arguments), "release": (programs.release, arguments)}
    turns = [(turn["vkrender"], turn["release"]) for turn in take_turns(contenders, load, driver, programs)]
    traffic = results.traffic[label] = traffic_of(turns)
    if missing := [key for key in TRAFFIC if key not in traffic]:
        results.failures.append(f"Traffic was not measured: vkrender's JSON has no {', '.join(f'traffic.{key}' for key in missing)}.")
    results.rows += million_rows(label, turns, traffic) if load == MILLION else [speedup_row(label, turns, SPEEDUPS[load])]
    results.notes.append(f"vkrender: {turns[0][0]['device']}; {turns[0][0]['driver']}.")


def on_each_driver(chosen: list[str], sponza: str, programs: timing.Programs, results: Results) -> list[tuple[drivers.Driver, str]]:
    """Pairs the drivers with the loads that can be timed. One of those needs Sponza."""
    folders = [folder for folder in (programs.vkrender.parent, programs.release.parent, programs.out) if folder.is_dir()]
    if sponza in chosen:
        buildings = os.environ.get("VKRENDER_BUILDINGS")
        if buildings and write_sponza(Path(buildings).resolve(), programs.out):
            folders.append(Path(buildings).resolve())
        else:
            results.notes.append(f"{sponza} was not timed: VKRENDER_BUILDINGS names no folder with sponza/sponza.gltf.")
            chosen = [load for load in chosen if load != sponza]
    return [(driver, load) for driver in drivers.find(programs.vkrender, folders, results.notes) for load in chosen] if chosen else []


def measure(chosen: list[str], programs: timing.Programs, results: Results) -> None:
    for driver, load in on_each_driver(chosen, SPONZA, programs, results):
        measure_load(load, driver, programs, results)
