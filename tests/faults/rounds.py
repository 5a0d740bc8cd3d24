"""Random faults on one long-lived cluster. A round's number decides its job and its faults."""
import random
import signal
import time

from farm import PATIENCE, require, wait_for
from scenarios import blob_of, spoil

WORKERS = 3
SIDE = 2048
PICTURES = 3


# Each fault returns what undoes it.
def kill(node):
    node.kill()
    return node.start


def terminate(node):
    node.signal(signal.SIGTERM)
    return lambda: (node.process.wait(PATIENCE), node.start())


def freeze(node):
    node.signal(signal.SIGSTOP)
    return lambda: node.signal(signal.SIGCONT)


def partition(node):
    node.machine.partition()
    return node.machine.heal


def spoil_a_result(farm, draw):
    results = sorted(set((farm.data / "blobs").glob("?" * 64)) - {blob_of(farm, farm.site.sample)})
    try:
        spoil(draw.choice(results))
    except (IndexError, FileNotFoundError):
        pass


def play_round(farm, number):
    draw = random.Random(number)
    nodes = draw.sample([farm.seed, *farm.workers[:WORKERS]], draw.choice([1, 1, 2, 2, 3]))
    faults = [(draw.choice([kill, kill, terminate, freeze, partition]), node) for node in nodes]
    tasks, seconds = draw.randrange(6), draw.choice([0, 0.5, 2, 4, 6, 9])
    story = ", ".join(f"{fault.__name__} {node.log.stem}" for fault, node in faults) + f" for {seconds} s"
    print(f"  round {number}: {story}", end="")

    job = farm.submit(SIDE, draw.randrange(PICTURES))
    wait_for("the job to start", lambda: job.over or job.computed >= tasks)
    in_time = not job.over
    cures = [fault(node) for fault, node in faults]
    spoil_a_result(farm, draw)
    time.sleep(seconds)
    for cure in cures:
        cure()
    job.excuse()
    job.finish()
    require(all(node.alive for node in [farm.seed, *farm.workers[:WORKERS]]), "a node ended by itself")
    farm.wait_for_workers()
    print(f"; stall {job.stall:.1f} s" + ("" if in_time else "; the job was over first"))


def play(farm, numbers):
    farm.start(WORKERS)
    for number in numbers:
        play_round(farm, number)
