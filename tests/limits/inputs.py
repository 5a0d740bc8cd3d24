"""Writes inputs of exact sizes. Each function returns the name that it was given."""
import random
import struct
import zlib
from pathlib import Path


def save(name, content, length=None):
    """A length pads the file with a hole, which takes no room on the disk."""
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    with open(name, "wb") as file:
        file.write(content.encode() if isinstance(content, str) else content)
        file.truncate(length)
    return name


def png(name, width, height, channels=3, row=None, profile=None):
    """Noise, unless row(y) gives the bytes of each row."""
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    length = width * channels
    noise = random.Random(name).randbytes(2 * length + 997)
    row = row or (lambda y: noise[y * y % 997:][:length])
    packer = zlib.compressobj(1)
    pixels = b"".join(packer.compress(b"\0" + row(y)) for y in range(height)) + packer.flush()
    header = struct.pack(">IIBBBBB", width, height, 8, {1: 0, 3: 2}[channels], 0, 0, 0)
    return save(name, b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
                + (chunk(b"iCCP", b"p\0\0" + zlib.compress(profile, 1)) if profile else b"")
                + chunk(b"IDAT", pixels) + chunk(b"IEND", b""))


def profile(length):
    return (struct.pack(">I8x4s4s4s12x4s", length, b"mntr", b"RGB ", b"XYZ ", b"acsp")).ljust(length, b"\0")


def bmp(name, width, height):
    pixels = bytes((3 * width + 3) // 4 * 4 * height)
    return save(name, struct.pack("<2sI4xIIiiHH24x", b"BM", 54 + len(pixels), 54, 40, width, height, 1, 24) + pixels)


def hdr(name, width, height):
    return save(name, f"#?RADIANCE\n\n-Y {height} +X {width}\n".encode() + b"\x80\x80\x80\x80" * width * height)


def exr(name, width=16, height=16, channels=1, parts=1, value=0.0):
    """Each part is one uncompressed tile of floats. Its first channel is Y. All parts share the first's data."""
    def attribute(key, kind, data):
        return f"{key}\0{kind}\0".encode() + struct.pack("<I", len(data)) + data

    names = ["Y"] + [f"z{index:04}" for index in range(1, channels)]
    window = struct.pack("<4i", 0, 0, width - 1, height - 1)
    common = (attribute("channels", "chlist", b"".join(
        f"{channel}\0".encode() + struct.pack("<4i", 2, 0, 1, 1) for channel in names) + b"\0")
        + attribute("compression", "compression", b"\0") + attribute("lineOrder", "lineOrder", b"\0")
        + attribute("dataWindow", "box2i", window) + attribute("displayWindow", "box2i", window)
        + attribute("tiles", "tiledesc", struct.pack("<IIB", width, height, 0))
        + attribute("type", "string", b"tiledimage") + attribute("chunkCount", "int", struct.pack("<i", 1)))
    headers = b"".join(common + attribute("name", "string", b"p%d" % part) + b"\0" for part in range(parts))
    start = struct.pack("<II", 20000630, 0x1002) + headers + b"\0"
    length = 4 * width * height * channels
    start += struct.pack("<Q", len(start) + 8 * parts) * parts + struct.pack("<6i", 0, 0, 0, 0, 0, length)
    return save(name, start + struct.pack("<f", value) * (width * height if value else 0), len(start) + length)


def npy(name, points, dimensions, version=1):
    """Bytes, of which the first megabyte is noise and the rest are zero."""
    text = f"{{'descr': '|u1', 'fortran_order': False, 'shape': ({points}, {dimensions})}}\n".encode()
    header = b"\x93NUMPY" + struct.pack("<BxH" if version == 1 else "<BxI", version, len(text)) + text
    noise = random.Random(name).randbytes(min(points * dimensions, 1 << 20))
    return save(name, header + noise, len(header) + points * dimensions)


def forged(name, model, offset, value):
    """A model with one int changed, and its checksum mended."""
    body = bytearray(Path(model).read_bytes()[:-4])
    struct.pack_into("<i", body, offset, value)
    return save(name, body + struct.pack("<I", zlib.crc32(body)))


def material(name, maps=2, entries=2):
    roles = ["color", "height", "roughness", "metalness", "ao", "opacity", "emission", "specular", "cavity"]
    roles += ["curvature", "translucency", "transmission", "sss", "fuzz", "sheen", "mask", "reflection"]
    for role in roles[:maps]:
        png(f"{name}/rock_{role}.png", 16, 16, 1)
    for entry in range(entries - maps):
        save(f"{name}/note{entry}.txt", "")
    return name
