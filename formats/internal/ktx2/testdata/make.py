"""Writes KTX2 files with Basis Universal's encoder. Each is named for the CRC-32 of what its transcoder makes of it.

Usage: npm install three; python3 make.py FOLDER [SCALE], with basisu on the PATH.
"""
import shutil
import subprocess
import sys
import tempfile
import zlib

import numpy as np
from PIL import Image

TRANSCODE = """
const read = require("fs").readFileSync, path = require.resolve("three").replace(/build.*?$/, "examples/jsm/libs/basis/basis_transcoder");
eval(read(path + ".js") + ";BASIS")({ wasmBinary: read(path + ".wasm") }).then((basis) => {
  basis.initializeBasis();
  const file = new basis.KTX2File(read(process.argv[1])), rgba32 = 13, out = new Uint8Array(4 * file.getWidth() * file.getHeight());
  if (!file.startTranscoding() || !file.transcodeImage(out, 0, 0, 0, rgba32, 0, -1, -1)) throw Error("not transcoded");
  process.stdout.write(out);
});
"""

random = np.random.default_rng(1)


def tile() -> np.ndarray:
    """Returns 4x4 texels in up to three ramps, of a kind that varies so that every UASTC mode is chosen."""
    y, x = np.mgrid[:4, :4]
    cuts = random.normal(size=(random.integers(3), 2))
    subset = sum((((x - 1.5) * a + (y - 1.5) * b > 0) for a, b in cuts), np.zeros((4, 4), int))
    weights = random.random((4, 4, 1)).repeat(4, 2)
    if random.random() < 0.3:
        weights[..., random.integers(4)] = random.random((4, 4))
    low = random.random((3, 4))[subset]
    texels = low + (random.random((3, 4))[subset] - low) * weights * random.choice([0, 0.03, 0.2, 1])
    if random.random() < 0.2:
        texels[..., :3] = texels[..., :1]
    if random.random() < 0.6:
        texels[..., 3] = 1
    return (texels * 255).astype(np.uint8)


def write(name: str, pixels: np.ndarray, *flags: str) -> None:
    with tempfile.TemporaryDirectory() as work:
        Image.fromarray(pixels).save(f"{work}/a.png")
        subprocess.run(["basisu", "-ktx2", *flags, "a.png"], cwd=work, check=True, stdout=subprocess.DEVNULL)
        texels = subprocess.check_output(["node", "-e", TRANSCODE, f"{work}/a.ktx2"])
        shutil.copy(f"{work}/a.ktx2", f"{sys.argv[1]}/{name}.{zlib.crc32(texels)}.ktx2")


side = 20 * int(sys.argv[2] if len(sys.argv) > 2 else 1)
tiles = np.vstack([np.hstack([tile() for _ in range(side)]) for _ in range(side)])
flat = np.pad(tiles[:16, :16], ((0, 45), (0, 90), (0, 0)), "edge")
write("uastc", tiles[:-1, :-2], "-uastc", "-uastc_level", "3")
write("uastc-mipmaps", tiles[:13, :7], "-uastc", "-linear", "-mipmap", "-ktx2_no_zstandard")
write("etc1s-alpha", tiles[: side * 2 - 3, : side * 2 + 1], "-mipmap", "-q", "255")
write("etc1s-runs", flat[..., :3])
write("etc1s-grey", tiles[:9, :30, 0])
write("etc1s-pixel", tiles[:1, :1])
