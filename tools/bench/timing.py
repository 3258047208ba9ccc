"""Runs vkrender, its release and its peers, all on Mesa's llvmpipe. The peers need an X display."""
import json
import os
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
SOFTWARE = ["--device", "llvmpipe"]
ENVIRONMENT = os.environ | {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"}

Command = Sequence[str | Path]
Report = dict[str, Any]


class Failure(Exception):
    """A program did not do its work, so its time means nothing."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Effort:
    turns: int = 5
    frames: int = 30  # in a load's only run
    turn_frames: int = 10  # in each of its turns
    warmup: int = 3
    cycles_samples: int = 128


QUICK = Effort(turns=1, frames=2, turn_frames=2, warmup=1, cycles_samples=16)


def run(command: Command) -> str:
    done = subprocess.run(command, capture_output=True, text=True, env=ENVIRONMENT, check=False)
    if done.returncode != 0:
        raise Failure(f"{' '.join(map(str, command))} ended with {done.returncode}: {done.stderr.strip()}")
    return done.stdout


@dataclass(frozen=True)
class Programs:
    vkrender: Path
    release: Path
    out: Path
    effort: Effort

    def bench(self, program: Command, arguments: Command, frames: int, name: str) -> Report:
        """The report of a vkrender, which is also kept as NAME.json."""
        printed = run([*program, "bench", *arguments, "--frames", str(frames), "--warmup", str(self.effort.warmup), "--json", "-", *SOFTWARE])
        (self.out / f"{name}.json").write_text(printed, encoding="utf-8")
        return dict(json.loads(printed))

    def vkrender_frames(self, load: str) -> Report:
        return self.bench([self.vkrender], [self.out / f"{load}.json"], self.effort.frames, f"vkrender-{load}")

    def babylon_frames(self, load: str, frames: int) -> Report:
        frames = min(frames, self.effort.frames)
        printed = run(["node", HERE / "babylon/peer.js", self.out / f"{load}.json", str(frames), self.out / f"babylon-{load}.png"])
        result = dict(json.loads(printed))
        if "llvmpipe" not in result["renderer"]:
            raise Failure(f"Babylon.js drew on {result['renderer']}, which is no fair match; install Mesa's llvmpipe (libgl1-mesa-dri)")
        return result

    def file_to_png(self, model: Path, launcher: Command) -> tuple[Cost, Cost]:
        """vkrender's cost and F3D's. The clock runs inside the launcher, so that its own time does not count."""
        printed = run([*launcher, "python3", HERE / "file_to_png.py", self.vkrender, model, self.out, str(self.effort.turns)])
        ours, theirs = json.loads(printed)
        return Cost(*ours), Cost(*theirs)
