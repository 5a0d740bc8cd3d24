"""The limits of a local run. The numbers are the manual's, and are not read from the program."""
import math
import re
import subprocess
from pathlib import Path

from inputs import bmp, exr, forged, hdr, material, npy, png, profile, save

SYNTH = "synth a.png -o out/a.png"
QUICK = {
    "coherent": "--method coherent",
    "texto": "--method texto --scales 1 --iterations 200 --patch 3",
    "gmm": "--method gmm --scales 1 --components 1 --patch 3",
    "sliced": "--method sliced --iterations 2",
    "heeger-bergen": "--method heeger-bergen --iterations 2",
    "gaussian": "--method gaussian",
}


def images(lab):
    def drawn(name, width, height):
        lab.run(f"synth a.png -o {name} --size {width}x{height} --depth {'half' if 'exr' in name else 8}")
        return name

    for extension, write in dict(png=png, bmp=bmp, hdr=hdr, tif=drawn, tga=drawn, jpg=drawn, exr=drawn).items():
        lab.finishes(f"info {write(f'wide.{extension}', 16384, 16)}")
        lab.refuses(f"info {write(f'wide.{extension}', 16385, 16)}", 16384)
    lab.finishes(f"synth {png('tall.png', 16, 16384)} -o out/a.png --size 64")
    lab.refuses(f"synth {png('tall.png', 16, 16385)} -o out/a.png --size 64", 16384)
    lab.starts(f"synth {png('huge.png', 16384, 16384, 1, lambda y: bytes([y % 251]) * 16384)} -o out/a.png", heap=8192)
    lab.finishes(f"synth {png('small.png', 16, 16)} -o out/a.png")
    lab.refuses(f"synth {png('small.png', 16, 15)} -o out/a.png", "16x16")

    for extension, most in dict(jpg=65500, webp=16383, tga=65535).items():
        for size in ("{}x8", "8x{}"):
            lab.finishes(f"synth a.png -o out/a.{extension} --size {size.format(most)}")
            lab.refuses(f"synth a.png -o out/a.{extension} --size {size.format(most + 1)}", most)

    for what in ("channels", "parts"):
        lab.finishes(f"info {exr('many.exr', **{what: 1024})}")
        lab.refuses(f"info {exr('many.exr', **{what: 1025})}", 1024)
    lab.finishes(f"info {exr('block.exr', 256, 256, 1024)}")
    lab.refuses(f"info {exr('block.exr', 257, 256, 1024)}", "256 MB")
    lab.finishes(f"synth {exr('bright.exr', value=65504)} -o out/a.exr --depth half")
    lab.refuses(f"synth {exr('bright.exr', value=65520)} -o out/a.exr --depth half", "--depth float")

    # What 255 segments of a JPEG hold.
    most = 255 * 65519
    lab.finishes(f"synth {png('tagged.png', 16, 16, profile=profile(most))} -o out/a.jpg")
    lab.count("the longest profile is kept", "finished", Path("out/a.jpg").stat().st_size > most, "")
    lab.finishes(f"synth {png('tagged.png', 16, 16, profile=profile(most + 1))} -o out/a.jpg", says="profile")

    def piped(length):
        name = save("padded.png", Path("a.png").read_bytes(), length)
        return subprocess.Popen(["cat", name], stdout=subprocess.PIPE)

    with piped(1 << 30) as pipe:
        lab.finishes("info /dev/stdin", stdin=pipe.stdout)
    with piped((1 << 30) + 1) as pipe:
        lab.refuses("info /dev/stdin", "pipe", megabytes=3072, stdin=pipe.stdout)


def materials(lab):
    lab.finishes(f"synth {material('full', 16, 16)} -o out")
    lab.refuses(f"synth {material('overfull', 17, 17)} -o out", 16)
    lab.finishes(f"synth {material('busy', entries=500)} -o out")
    lab.refuses(f"synth {material('crowded', entries=501)} -o out", 500)
    lab.run("train a.png -o a.texmodel")
    lab.spans("render a.texmodel -o out/a.png --udim {}", 1001, 9999)
    lab.starts("render a.texmodel -o out/a.png --udim 9999 --size 65536")
    for width in (32768, 32769):
        lab.finishes(f"{SYNTH} --size {width}x16 --preview out/b.png")


def sizes(lab):
    for method in ("coherent", "texto", "gmm"):
        lab.run(f"train a.png -o a.texmodel {QUICK[method]}")
        render = "render a.texmodel -o out/a.png"
        lab.spans(f"{render} --size {{}}x1", 1, 65536)
        lab.spans(f"{render} --size 1x{{}}", 1, 65536)
        lab.starts(f"{render} --size 65536", heap=1024)
        lab.finishes(f"{render} --size {1 << 30} --window {(1 << 30) - 33},{(1 << 30) - 31},33x31", heap=64)
        lab.finishes(f"{render} --size {1 << 30} --window {(1 << 30) - 33},{(1 << 30) - 31},33x31 --no-tile", heap=64)
        lab.refuses(f"{render} --size {(1 << 30) + 1} --window 0,0,33x31", 1 << 30)
        lab.refuses(f"{render} --size {1 << 30} --window {(1 << 30) - 32},0,33x31", "outside")
        lab.spans(f"{render} --size {1 << 30} --window 5,5,{{}}x1", 1, 65536)


def memory(lab):
    """The limit is what the refusal's own estimate says will fit, so the estimate has to be enough."""
    heap = 128

    def largest_side(command, side):
        error = lab.run(command, heap=heap).error
        needed, available = map(int, re.search(r"about (\d+) MB,? and there are (\d+) MB", error).groups())
        return side * math.sqrt(available / needed)

    for method in ("sliced", "heeger-bergen", "gaussian"):
        command = f"{SYNTH} {QUICK[method]} --size"
        side = largest_side(f"{command} 60000", 60000)
        lab.finishes(f"{command} {int(0.98 * side)}", heap=heap)
        lab.refuses(f"{command} {int(1.02 * side)}", "needs about", heap=heap)

    png("large.png", 4000, 4000)
    for options in QUICK.values():
        command = f"synth {{}} -o out/a.png --size 64 {options}"
        side = largest_side(command.format("large.png"), 4000)
        lab.finishes(command.format(png("fits.png", *[int(0.98 * side)] * 2)), heap=heap)
        lab.refuses(command.format(png("over.png", *[int(1.02 * side)] * 2)), "needs about", heap=heap)


def options(lab):
    lab.spans(f"{SYNTH} --seed {{}}", 0, 2**64 - 1)
    lab.spans(f"{SYNTH} --threads {{}}", 1, 1024)
    lab.spans(f"{SYNTH} --variety {{}}", 0, 100)
    lab.spans("style a.png --texture a.png -o out/a.png --strength {}", 0, 1, step=0.001)
    lab.spans(f"{SYNTH} --method texto --scales 1 --iterations 200 --components 1 --patch {{}}", 2, 15)
    lab.spans(f"{SYNTH} --method gmm --scales 1 --components 1 --patch {{}}", 2, 15)
    lab.spans(f"{SYNTH} {QUICK['texto']} --layers {{}}", 1, 6)
    lab.spans(f"{SYNTH} {QUICK['sliced']} --order {{}}", 1, 3)
    lab.spans(f"{SYNTH} --method sliced --iterations {{}}", 1, 100000, costly=True)
    lab.finishes(f"synth {png('deep.png', 1024, 1024, 1)} -o out/a.png --size 64 {QUICK['sliced']} --scales 8")
    lab.refuses(f"synth deep.png -o out/a.png {QUICK['sliced']} --scales 9", 8)

    def hole(kept):
        return png("mask.png", 48, 40, 1, lambda y: bytes(255 * (x >= 8 or 8 * y + x >= kept) for x in range(48)))

    lab.finishes(f"fill a.png --mask {hole(64)} -o out/a.png")
    lab.refuses(f"fill a.png --mask {hole(63)} -o out/a.png", 64)

    def stripe(name, width, side):
        """Black, a grey stripe, and white."""
        return png(name, side, 40, 1, lambda y: (bytes(20) + b"\x80" * width).ljust(side, b"\xff"))

    lab.finishes(f"{SYNTH} --guide {stripe('from.png', 3, 48)} from.png", says="3 labels")
    lab.finishes(f"{SYNTH} --guide {stripe('thin.png', 2, 48)} from.png", says="2 labels")
    for side in (4096, 4097):
        lab.finishes(f"{SYNTH} --guide from.png {stripe('to.png', 2000, side)}")


def mixes(lab):
    def mix(inputs):
        return f"mix {' '.join(png(f'{index}.png', 32, 32) for index in range(inputs))} -o out/a.png"

    for inputs in (2, 8):
        lab.finishes(mix(inputs))
    lab.refuses(mix(1), "2 to 8")
    lab.refuses(mix(9), 8)
    lab.finishes(f"{mix(4)} --map a.png")
    lab.refuses(f"{mix(5)} --map a.png", 4)
    for inputs in (2, 3):
        lab.spans(f"{mix(inputs)} --size 16 --steps {{}}", 2, 32)
    lab.finishes(f"{mix(2)} --steps 2 --size 32768x4")
    lab.refuses(f"{mix(2)} --steps 2 --size 32769x4", 65536)
    lab.starts(f"{mix(3)} --steps 32 --size 2048")
    lab.refuses(f"{mix(3)} --steps 32 --size 2049", 65536)

    references = [png(f"{index}.png", 16, 16) for index in range(17)]
    lab.finishes(f"recolor a.png -o out/a.png --like {' '.join(references[:16])}")
    lab.refuses(f"recolor a.png -o out/a.png --like {' '.join(references)}", 16)


def models(lab):
    """The fuzzer tries every field. These are the version, and the rules that end a body without a lattice."""
    lab.run("train a.png -o a.texmodel --lattice none")
    maps = 48
    for offset, inside, outside in ((8, 4, 5), (-maps - 24, 1, 0), (-maps - 24, 8, 9), (-maps - 20, 0, -1),
                                    (-maps - 20, 10000, 10001), (-maps - 16, 10000, 10001), (-maps - 12, 10000, 10001)):
        lab.finishes(f"render {forged('b.texmodel', 'a.texmodel', offset, inside)} -o out/a.png")
        lab.refuses(f"render {forged('b.texmodel', 'a.texmodel', offset, outside)} -o out/a.png", "b.texmodel")


def batches(lab):
    def batch(manifest, length=None):
        return f"batch {save('list.csv', manifest, length)} -o out --size 16 --items 0"

    one = "input\na.png\n"
    lab.finishes(f"{batch(one)} --seeds 1-1000000")
    lab.refuses(f"{batch(one)} --seeds 0-1000000", 1000000)
    for seeds in (256, 257):
        lab.finishes(f"batch list.csv -o out --size 16 --seeds 1-{seeds}")

    def rows(count):
        return "input,seeds\n" + "".join(f"a.png,{seed}\n" for seed in range(count))

    lab.finishes(batch(rows(1000000)))
    lab.refuses(batch(rows(1000001)), 1000000, megabytes=1024)
    notes = (one + f"# {'x' * 997}\n" * 134218)[:128 << 20]
    lab.finishes(batch(notes))
    lab.refuses(batch(notes + "x"), "128 MB")
    lab.finishes(batch("title\n" * 19 + one))
    lab.refuses(batch("title\n" * 20 + one), "header")
    lab.finishes(batch(f"input,seeds\na.png,{'1':0>4096}"))
    lab.refuses(batch(f"input,seeds\na.png,{'1':0>4097}"), 4096, code=3)
    for version, trial in ((1, lab.finishes), (2, lambda command: lab.refuses(command, "TexCluster"))):
        toml = f"version = {version}\n[[item]]\ninput = 'a.png'"
        trial(f"batch {save('list.toml', toml)} -o out")
        save("old/.texcluster/journal.jsonl", f'{{"journal":{version + 1}}}\n')
        trial(f"batch {save('list.csv', one)} -o old")


def clouds(lab):
    def transport(points, dimensions, targets=4, version=1):
        source, target = npy("source.npy", points, dimensions, version), npy("target.npy", targets, dimensions)
        return f"transport {source} {target} -o out/a.npy"

    quick = "--iterations 100"
    lab.finishes(f"{transport(9, 2, version=3)} {quick}")
    lab.refuses(transport(9, 2, version=4), "3.0")
    lab.finishes(f"{transport(1 << 24, 1)} {quick}")
    lab.refuses(transport((1 << 24) + 1, 1), 1 << 24)
    lab.finishes(f"{transport(9, 4096)} {quick}")
    lab.refuses(transport(9, 4097), 4096)
    lab.starts(f"{transport(1 << 16, 4096)} {quick}")
    lab.refuses(transport((1 << 16) + 1, 4096), 1 << 28)

    lab.spans(f"{transport(99, 2, 40)} --iterations {{}}", 1, 10**10, costly=True)
    lab.spans(f"{transport(99, 2, 40)} {quick} --layers {{}}", 2, 8)
    lab.spans(f"{transport(99, 2, 40)} {quick} --solver asgd --replicas {{}}", 1, 64)
    lab.spans(f"{transport(99, 2, 40)} {quick} --solver sliced --directions {{}}", 1, 1024)
    for solver, points, dimensions, targets, most in (
            ("exact", 1 << 14, 3, 1 << 13, 1 << 27), ("sinkhorn", 1 << 14, 3, 1 << 14, 1 << 28),
            ("sliced --directions 1024", 1 << 18, 3, 4, 1023)):
        lab.starts(f"{transport(points, dimensions, targets)} --solver {solver}")
        lab.refuses(f"{transport(points + 1, dimensions, targets)} --solver {solver}", most)
    lab.starts(f"{transport(99, 1024, 99)} --solver gmm --components 4")
    lab.refuses(f"{transport(99, 1025, 99)} --solver gmm --components 4", 1 << 22)

    def barycenter(count):
        names = " ".join(npy(f"{index}.npy", 9, 2) for index in range(count))
        return f"transport {names} -o out/a.npy --solver sliced-barycenter"

    for count in (2, 64):
        lab.finishes(barycenter(count))
    lab.refuses(barycenter(1), "TARGET")
    lab.refuses(barycenter(65), 64)


GROUPS = [images, materials, sizes, memory, options, mixes, models, batches, clouds]
