#!/usr/bin/env python3
"""Write the benchmark hall: hall.obj and one scene file for each light load.

Usage: make_hall.py OUT_DIR        (standard library only; the output never varies)
"""
import json
import math
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

Vector = Sequence[float]
Vertex = tuple[Vector, Vector]  # position, normal
Patch = tuple[list[Vertex], list[tuple[int, int, int]]]

LENGTH, HEIGHT, WIDTH = 40.0, 12.0, 16.0
# name: (lights, range). A range of None reaches everywhere, as in OpenGL.
LOADS = {"8": (8, None), "1k": (1_000, 2.0), "10k": (10_000, 2.0), "100k": (100_000, 0.5)}
# Moving lights with no range, each with a shadow.
LAMPS = {"1k": 1_000, "1m": 1_000_000}


def patch(surface: Callable[[float, float], Vertex], nu: int, nv: int) -> Patch:
    """A grid over surface(u, v) -> (position, normal), wound to face along its normals."""
    points = [surface(i / nu, j / nv) for j in range(nv + 1) for i in range(nu + 1)]
    triangles = []
    for j in range(nv):
        for i in range(nu):
            a = j * (nu + 1) + i
            for tri in ((a, a + 1, a + nu + 2), (a, a + nu + 2, a + nu + 1)):
                p, q, r = (points[k][0] for k in tri)
                e, f = [q[k] - p[k] for k in range(3)], [r[k] - p[k] for k in range(3)]
                facing = sum((e[k - 2] * f[k - 1] - e[k - 1] * f[k - 2]) * points[tri[0]][1][k] for k in range(3))
                triangles.append(tri if facing > 0 else tri[::-1])
    return points, triangles


def wall(origin: Vector, du: Vector, dv: Vector, normal: Vector) -> Patch:
    return patch(lambda u, v: ([origin[k] + u * du[k] + v * dv[k] for k in range(3)], normal), 16, 8)


def column(x: float, y: float, z: float, radius: float, height: float) -> Patch:
    def surface(u: float, v: float) -> Vertex:
        c, s = math.cos(u * math.tau), math.sin(u * math.tau)
        return (x + radius * c, y + v * height, z + radius * s), (c, 0, s)
    return patch(surface, 48, 24)


def arch(x: float, y: float, z: float, span: float, radius: float) -> Patch:
    def surface(u: float, v: float) -> Vertex:
        c, s = math.cos(u * math.pi), math.sin(u * math.pi)
        n = (c * math.cos(v * math.tau), s * math.cos(v * math.tau), math.sin(v * math.tau))
        return (x + span * c + radius * n[0], y + span * s + radius * n[1], z + radius * n[2]), n
    return patch(surface, 48, 24)


def ball(x: float, y: float, z: float, radius: float) -> Patch:
    def surface(u: float, v: float) -> Vertex:
        t = (0.01 + 0.98 * v) * math.pi
        n = (math.sin(t) * math.cos(u * math.tau), math.cos(t), math.sin(t) * math.sin(u * math.tau))
        return (x + radius * n[0], y + radius * n[1], z + radius * n[2]), n
    return patch(surface, 72, 36)


def parts() -> Iterator[Patch]:
    x, z = -LENGTH / 2, -WIDTH / 2
    along, up, across = (LENGTH, 0, 0), (0, HEIGHT, 0), (0, 0, WIDTH)
    yield wall((x, 0, z), along, across, (0, 1, 0))
    yield wall((x, HEIGHT, z), along, across, (0, -1, 0))
    yield wall((x, 0, z), along, up, (0, 0, 1))
    yield wall((x, 0, -z), along, up, (0, 0, -1))
    yield wall((x, 0, z), across, up, (1, 0, 0))
    yield wall((-x, 0, z), across, up, (-1, 0, 0))
    for side in (-1, 1):
        for bay in range(10):
            cx = -18 + 4 * bay
            for floor in (0, 6):
                yield column(cx, floor, 4.5 * side, 0.45, 6)
                if bay < 9:
                    yield arch(cx + 2, floor + 3.7, 4.5 * side, 2, 0.3)
            if bay < 8:
                yield ball(cx, 0.8, 2.2 * side, 0.8)


def write_obj(path: Path) -> int:
    lines, base, total = [], 1, 0
    for index, (points, triangles) in enumerate(parts()):
        lines.append(f"o part{index}")
        lines += ["v %.5f %.5f %.5f" % tuple(p) for p, _ in points]
        lines += ["vn %.5f %.5f %.5f" % tuple(n) for _, n in points]
        lines += ["f " + " ".join(f"{base + k}//{base + k}" for k in t) for t in triangles]
        base += len(points)
        total += len(triangles)
    path.write_text("\n".join(lines) + "\n")
    return total


def lights(count: int, reach: float | None) -> Iterator[dict[str, object]]:
    rand = random.Random(count)
    power = 0.22 if reach is None else min(1.0, 9000 / (count * reach**3) / 1.5)
    for _ in range(count):
        position = [(rand.random() - 0.5) * LENGTH, rand.random() * HEIGHT, (rand.random() - 0.5) * WIDTH]
        light: dict[str, object] = {
            "type": "point", "position": [round(c, 3) for c in position],
            "color": [round(power * (0.2 + 0.8 * rand.random()), 4) for _ in range(3)]}
        yield light if reach is None else light | {"range": reach}


def main(out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    print(write_obj(out / "hall.obj"), "triangles")
    for name, (count, reach) in LOADS.items():
        scene = {
            "version": 1, "size": [1280, 720],
            "camera": {"eye": [17, 2.5, 0.5], "target": [-20, 4, 0], "fov": 45, "near": 0.5, "far": 100},
            "lighting": {"ambient": [0.02, 0.02, 0.02]},
            "output": {"antialias": "none"},
            "materials": {"stone": {"diffuse": [0.8, 0.8, 0.8], "specular": [0.5, 0.5, 0.5], "shininess": 32,
                                    "cull": "back"}},
            "meshes": {"hall": {"file": "hall.obj"}},
            "objects": [{"mesh": "hall", "material": "stone"}],
            "lights": list(lights(count, reach)),
        }
        (out / f"hall-{name}.json").write_text(json.dumps(scene))
    for name, count in LAMPS.items():
        field = {"count": count, "drift": 0.3,
                 "box": {"min": [-LENGTH / 2, 0, -WIDTH / 2], "max": [LENGTH / 2, HEIGHT, WIDTH / 2]},
                 "light": {"attenuation": [0, 0, 1], "intensity": 200 / count, "shadow": "ray"}}
        lamps = {"lights": [], "light_fields": [field], "lighting": {"ambient": [0, 0, 0], "light_samples": 1},
                 "output": {"antialias": "none", "samples": 1}}
        (out / f"lamps-{name}.json").write_text(json.dumps(scene | lamps))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
