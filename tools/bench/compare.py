#!/usr/bin/env python3
"""Time vkrender beside its release, Babylon.js, F3D and Cycles, and print the ratios and targets as Markdown.

Exits 1 if a target is missed, and 2 if something could not be measured. `make bench` sets it up and runs it.
"""
import argparse
import os
import platform
import sys
from pathlib import Path

import cycles
import peers
import rays
import release
import timing
from results import Results

PARTS = {"release": list(release.LOADS), **peers.PARTS, "rays": rays.LOADS, "paths": cycles.PATHS}
NAMES = list(dict.fromkeys([*PARTS, *(load for loads in PARTS.values() for load in loads)]))


def choose(parts: list[str], words: list[str]) -> list[str]:
    """The loads of these parts that the words ask for. A load's name asks for it in every part that has it."""
    return [load for part in parts for load in PARTS[part] if not words or part in words or load in words]


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help=f"parts or loads to run (default: all): {', '.join(NAMES)}")
    parser.add_argument("--vkrender", type=Path, default=Path("bin/vkrender"), help="the program to time")
    parser.add_argument("--release", type=Path, required=True, help="the release to time it beside")
    parser.add_argument("--out", type=Path, default=Path("out/bench"), help="the folder for the hall and the results")
    parser.add_argument("--quick", action="store_true", help="draw very few frames, to try the set-up, and let targets be missed")
    parser.add_argument("--needs", action="store_true", help="only print which of 'release' and 'peers' would be run")
    args = parser.parse_args()
    if unknown := [word for word in args.only if word not in NAMES]:
        parser.error(f"no part or load is called {unknown[0]}; choose from {', '.join(NAMES)}")
    return args


def main() -> int:
    args = parse_arguments()
    beside_release, beside_peers = choose(["release"], args.only), choose(list(peers.PARTS), args.only)
    with_rays = choose(["rays"], args.only)
    if args.needs:
        print(*(need for need, loads in [("release", beside_release or rays.SPONZA in with_rays), ("peers", beside_peers)] if loads), sep="\n")
        return 0
    programs = timing.Programs(args.vkrender.resolve(), args.release.resolve(), args.out.resolve(),
                               timing.QUICK if args.quick else timing.Effort())
    results = Results(notes=[f"Processor: {processor()}, {len(os.sched_getaffinity(0))} cores. Every program draws on it, with a software driver."])
    if args.quick:
        results.notes.append("This was a quick run, whose times mean nothing.")
    try:
        timing.run([sys.executable, timing.HERE / "make_hall.py", args.out])
        release.measure(beside_release, programs, results)
        peers.measure(beside_peers, programs, results)
        rays.measure(with_rays, programs, results)
        cycles.measure_paths(choose(["paths"], args.only), programs, results)
        if not results.rows:
            raise timing.Failure(results.notes[-1])
    except (timing.Failure, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    text = results.markdown()
    print(text)
    draft = args.out / "results.tmp"
    draft.write_text(text + "\n", encoding="utf-8")
    print(f"bench: wrote {draft.replace(args.out / 'results.md')}", file=sys.stderr)
    if results.failures:
        print(f"bench: {results.failures[0]}", file=sys.stderr)
        return 2
    return 0 if args.quick or all(row.met() for row in results.rows) else 1


if __name__ == "__main__":
    sys.exit(main())
