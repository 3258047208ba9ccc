"""Ray shadows and sampled lights: the loads and their targets."""
import sys
from collections.abc import Iterator
from dataclasses import replace

import cycles
import drivers
import release
import timing
from results import Results, Row
from timing import Report

LAMPS, HALL, SPONZA, CYCLES = "lamps-1m", "hall-100k-rays", "sponza-1k-shadows", "sampled-3000-lamps"
LOADS = [LAMPS, HALL, SPONZA, CYCLES]


def frame_ms(report: Report) -> float:
    return float(report["frame_ms"]["median"])


def frames(turns: list[dict[str, Report]], ours: str, theirs: str) -> tuple[str, str, float]:
    return release.medians([(frame_ms(turn[ours]), frame_ms(turn[theirs])) for turn in turns])


def lamps_rows(label: str, driver: drivers.Driver, programs: timing.Programs) -> Iterator[Row]:
    turns = release.take_turns({name: (programs.vkrender, [programs.out / f"{name}.json"]) for name in (LAMPS, "lamps-1k", "hall-1k")},
                               LAMPS, driver, programs)
    yield Row(label, "frame ÷ lamps-1k's", *frames(turns, LAMPS, "lamps-1k"), most=2)
    yield Row(label, "frame ÷ hall-1k's", *frames(turns, LAMPS, "hall-1k"), most=12)
    peak = max(turn[LAMPS]["memory"]["peak_rss_bytes"] for turn in turns) / 2**20
    yield Row(label, "peak memory ÷ 1.5 GiB", f"{peak:.0f} MiB", "1536 MiB", peak / 1536, most=1)


def hall_rows(label: str, driver: drivers.Driver, programs: timing.Programs) -> Iterator[Row]:
    report = programs.bench([*driver.launcher, programs.vkrender], [programs.out / "hall-100k.json", "--shadows", "ray"],
                            programs.effort.turn_frames, f"vkrender-{HALL}-mesa{driver.mesa}")
    traced = report["traffic"].get("rays", 0)
    yield Row(label, "it draws: millions of rays a frame", f"{frame_ms(report):.1f} ms", "", traced / 1e6, above=0)


def sponza_rows(label: str, driver: drivers.Driver, programs: timing.Programs) -> Iterator[Row]:
    scene = programs.out / f"{release.SPONZA}.json"
    contenders = {"map": (programs.vkrender, [scene, "--shadows", "map"]), "ray": (programs.vkrender, [scene, "--shadows", "ray"]),
                  "release": (programs.release, [scene, "--shadows", "map"])}
    turns = release.take_turns(contenders, SPONZA, driver, programs)
    by_map, by_ray = frames(turns, "map", "release"), frames(turns, "ray", "release")
    yield Row(label, "frame, the faster way ÷ release's maps", f"maps {by_map[0]}, rays {by_ray[0]}", by_map[1], min(by_map[2], by_ray[2]), most=0.5)


ROWS = {LAMPS: lamps_rows, HALL: hall_rows, SPONZA: sponza_rows}


def measure(chosen: list[str], programs: timing.Programs, results: Results) -> None:
    for driver, load in release.on_each_driver([load for load in chosen if load in ROWS], SPONZA, programs, results):
        label = f"{load}, Mesa {driver.mesa}"
        print(f"bench: timing {label}", file=sys.stderr)
        results.rows += ROWS[load](label, driver, programs)
    if CYCLES in chosen and (row := cycles.efficiency(CYCLES, programs, results)):
        results.rows.append(replace(row, least=2))
