"""Small jobs of every kind. Each has inputs of its own, so that no cache or store can answer for the cluster."""
import math
import struct
import zlib

SIDE = 96


def chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def picture(path, draw, channels=3, side=SIDE):
    """A grey or RGB PNG of noisy waves."""
    waves = [(draw.uniform(0, 0.9), draw.uniform(0, 0.9)) for _ in range(channels)]
    rows = (b"\0" + bytes(int(108 + 90 * math.sin(a * x + b * y) + 40 * draw.random())
                          for x in range(side) for a, b in waves) for y in range(side))
    header = struct.pack(">IIBBBBB", side, side, 8, 2 if channels == 3 else 0, 0, 0, 0)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(b"".join(rows)))
                     + chunk(b"IEND", b""))
    return path


def material(folder, draw):
    picture(folder / "wall_Color.png", draw)
    picture(folder / "wall_Roughness.png", draw, channels=1)
    return folder


def cloud(path, draw, points):
    header = f"{{'descr': '<f4', 'fortran_order': False, 'shape': ({points}, 3), }}".ljust(117) + "\n"
    numbers = struct.pack(f"<{3 * points}f", *(draw.gauss(0, 1) for _ in range(3 * points)))
    path.write_bytes(b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header.encode() + numbers)
    return path


def synth(method, size, *options, side=SIDE):
    return lambda folder, draw: ["synth", picture(folder / "a.png", draw, side=side),
                                 "--method", method, "--size", size, *options, "-o", "out/a.png"]


def synth_material(folder, draw):
    return ["synth", material(folder / "wall", draw), "--size", 384, "-o", "out/wall"]


def mix(folder, draw):
    samples = [picture(folder / name, draw, side=64) for name in ("a.png", "b.png")]
    return ["mix", *samples, "--method", draw.choice(["coherent", "gaussian"]), "--size", 256, "-o", "out/a.png"]


def recolor(folder, draw):
    return ["recolor", picture(folder / "a.png", draw, side=48), "--like", picture(folder / "b.png", draw, side=48),
            "-o", "out/a.png"]


def transport(folder, draw):
    clouds = [cloud(folder / "a.npy", draw, 5000), cloud(folder / "b.npy", draw, 100)]
    return ["transport", *clouds, "--solver", draw.choice(["multilayer", "asgd"]), "--iterations", 100_000,
            "-o", "out/a.npy"]


def batch(folder, draw):
    for name in "abcdefg":
        picture(folder / "library" / f"{name}.png", draw, side=48)
    material(folder / "library" / "wall", draw)
    return ["batch", folder / "library", "--size", 96, "--seeds", "1-2", "-o", "out"]


# Each writes its inputs into a folder, and gives a command whose outputs go under ./out.
KINDS = {
    "coherent": synth("coherent", 640),
    "texto": synth("texto", 64, "--scales", 1, "--components", 2, "--iterations", 20_000, side=32),
    "gmm": synth("gmm", 64, "--scales", 1, "--components", 2, "--patch", 3, side=32),
    "sliced": synth("sliced", 128, "--iterations", 2),
    "heeger-bergen": synth("heeger-bergen", 128, "--iterations", 2),
    "gaussian": synth("gaussian", 384),
    "material": synth_material,
    "mix": mix,
    "recolor": recolor,
    "transport": transport,
    "batch": batch,
}
