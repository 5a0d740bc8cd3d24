"""A batch whose processes are killed at random moments. It must end as the library of an undisturbed local run."""
import collections
import os
import random
import shutil
import subprocess
import time

from farm import PATIENCE, require

KILLS = 20
WORKERS = 2
NO_CLUSTER = 4
OPTIONS = ["--size", "256", "--seeds", "1-60"]
# Longer than a start, and often than a recovery, so that kills fall in those too.
LONGEST_WAIT = 8


def is_temporary(name):
    return name.startswith(".texcluster-") and name.endswith(".tmp")


def files_in(folder):
    """All but the journals, which record the order of the work."""
    paths = (os.path.join(parent, name) for parent, _, names in os.walk(folder) for name in names)
    names = (path[len(str(folder)) + 1:] for path in paths)
    return {name for name in names if not name.startswith(".texcluster/journal")}


def make_library(site, folder):
    """Images at two depths of a tree, and a material, whose maps are named one after another."""
    for sample, name in [("bark", "bark"), ("pebbles", "ground/pebbles"),
                         ("bricks", "wall/wall_Color"), ("bricks", "wall/wall_Roughness")]:
        path = folder / f"{name}.png"
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(site.sample.with_name(f"{sample}.png"), path)


class Client:
    """The same command each time, in the same place, since the contact sheet quotes its paths."""

    def __init__(self, farm, where):
        self.output, self.reference = farm.folder / "results", farm.folder / "reference"
        self.log = farm.folder / "client.log"
        make_library(farm.site, farm.folder / "library")
        batch = [farm.site.program, "batch", farm.folder / "library", "-o", self.output, *OPTIONS]
        subprocess.run([*batch, "--cluster", "local", "--quiet"], check=True, stdout=subprocess.DEVNULL)
        self.output.rename(self.reference)
        self.command, self.seen, self.process = [*batch, *where], set(), None

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.command, stdout=log, stderr=log)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def inspect(self):
        """A file must be whole from the moment that it has a name."""
        for name in files_in(self.output) - self.seen:
            if not is_temporary(os.path.basename(name)):
                self.compare(name)
                self.seen.add(name)

    def compare(self, name):
        twin = self.reference / name
        require(twin.exists(), f"an undisturbed run leaves no {name}")
        require((self.output / name).read_bytes() == twin.read_bytes(), f"{name} is partial, or differs")

    def watch(self, files, seconds):
        """Until so many more files are there, or the time is up. False if the client ends first."""
        goal, deadline = len(self.seen) + files, time.monotonic() + seconds
        while self.runs() and len(self.seen) < goal and time.monotonic() < deadline:
            time.sleep(0.03)
            self.inspect()
        return self.runs()

    def runs(self):
        """A client that finds no seed at its very start takes the URL for wrong, and is started again."""
        if self.process.poll() == NO_CLUSTER and "error: cannot reach a seed" in self.log.read_text()[-400:]:
            self.start()
        return self.process.returncode is None

    def finish(self):
        require(not self.watch(float("inf"), PATIENCE), f"the batch did not end in {PATIENCE} s")
        require(self.process.returncode == 0, f"the client ended with code {self.process.returncode}: see {self.log}")
        for name in files_in(self.output) | files_in(self.reference):
            require((self.output / name).exists(), f"{name} is missing")
            self.compare(name)
        shutil.rmtree(self.output)
        self.seen.clear()


def kill_at_random(client, victims):
    """A batch that ends before the last kill is checked and begun anew, so that every kill falls in one."""
    draw, kills, libraries = random.Random(0), collections.Counter(), 1
    client.start()
    try:
        while sum(kills.values()) < KILLS:
            if not client.watch(draw.randint(1, 30), draw.uniform(0, LONGEST_WAIT)):
                client.finish()
                client.start()
                libraries += 1
                continue
            kind = draw.choice(list(victims))
            victim = draw.choice(victims[kind])
            require(victim.process.poll() is None or victim is client, f"a {kind} ended by itself")
            victim.kill()
            client.inspect()
            victim.start()
            kills[kind] += 1
        client.finish()
    finally:
        client.kill()
    return f"kills: {', '.join(f'{kind} {count}' for kind, count in kills.items())}; libraries: {libraries}"


def locally(farm):
    client = Client(farm, ["--cluster", "local"])
    return kill_at_random(client, {"client": [client]})


def on_cluster(farm):
    client = Client(farm, ["--cluster", farm.url, "--credentials", farm.site.keys])
    farm.start(WORKERS)
    return kill_at_random(client, {"client": [client], "worker": farm.workers[:WORKERS], "seed": [farm.seed]})
