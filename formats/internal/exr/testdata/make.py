"""Writes the fixtures with OpenEXR's own encoder. Run it in this folder, with Debian's openexr and python3-openimageio.

exr_test.go has the same two formulas.
"""

import subprocess

import numpy as np
import OpenImageIO as oiio


def pattern(x, y, c):
    """Whole numbers, which every type and compression holds exactly, with runs among them."""
    return np.where(x < 12, 1 + c, (x // 2 * 3 + y * 5 + c * 7) % 32)


def ramp(x, y, c):
    """More than 2**14 different words in a block, which PIZ treats differently, and rare ones for long codes."""
    return 1 + (3 * (201 * y + x) + c + np.where((x * y) % 97 == 1, x * y, 0)) / 2**23


def write(name, compression="zip", kind="half", channels="R G B", size=(37, 35), formula=pattern, tile=None,
          origin=(0, 0), parts=1, chromaticities=None):
    names = channels.split()
    spec = oiio.ImageSpec(*size, len(names), kind.split()[0])
    spec.channelnames = names
    if " " in kind:
        spec.channelformats = tuple(oiio.TypeDesc(k) for k in kind.split())
    spec.x, spec.y = origin
    if tile:
        spec.tile_width, spec.tile_height = tile
    spec["compression"], spec["DateTime"] = compression, "2000:01:01 00:00:00"
    if chromaticities:
        spec.attribute("chromaticities", "float[8]", chromaticities)
    y, x, c = np.indices((size[1], size[0], len(names)))
    pixels = formula(x, y, c).astype(np.uint32 if kind == "uint" else np.float32)
    name += ".exr"
    out = oiio.ImageOutput.create(name)
    assert out.open(name, (spec,) * parts) and out.write_image(pixels), out.geterror()
    for _ in range(1, parts):
        assert out.open(name, spec, "AppendSubimage") and out.write_image(pixels * 0), out.geterror()
    out.close()


write("none", "none", size=(15, 4))
for method in "rle", "zips":
    write(method, method, size=(37, 5))
for method in "zip", "piz", "pxr24":
    write(method + "-mixed", method, "float half float half", "R G B A")
    write(method + "-uint", method, "uint")
write("piz-tiled", "piz", tile=(32, 19))
write("piz-ramp", "piz", "float", size=(201, 32), formula=ramp)
subprocess.run(["exrmaketiled", "-m", "-t", "16", "16", "zip-mixed.exr", "mipmap.exr"], check=True)
write("window", origin=(-7, 100))
write("window-tiled", origin=(5, -9), tile=(16, 32))
write("parts", parts=2)
write("parts-tiled", parts=2, tile=(32, 32))
write("grey", channels="Y A")
write("layers", channels="View.Albedo.R View.Albedo.G View.Albedo.B View.Combined.R View.Combined.G View.Combined.B")
write("layer", channels="N.X N.Y N.Z sky.red sky.green sky.blue")
write("aces", size=(4, 2), chromaticities=(0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767))
write("rec709", size=(4, 2), chromaticities=(0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329))
write("refused-dwaa", "dwaa", size=(4, 2))
write("refused-vectors", channels="N.X N.Y N.Z", size=(4, 2))
