"""An operator's day on one platform: start, probe, crash, back up, restore, and change the credentials."""
import filecmp
import functools
import shutil
import subprocess
from pathlib import Path
from signal import SIGKILL, SIGTERM

from container import Container
from farm import PATIENCE, PORT, require, wait_for
from network import run

HOSTS = Path("/etc/hosts")
LOOPBACK = "127.0.0.1 localhost\n"
REFUSED = 4


class Drill:
    def __init__(self, site, platform):
        self.site, self.folder = site, site.folder / platform.__name__
        self.name, seed, worker = platform(site)
        self.seed, *self.workers = self.nodes = [
            Container(site, self.folder / role, settings, site.network.add_machine())
            for role, settings in [("seed", seed), ("worker1", worker), ("worker2", worker)]]

    def play(self):
        try:
            self.make_keys("keys")
            self.start_workers_first()
            self.crash_the_seed()
            job = self.submit(seed=2)
            self.ask("jobs", "get", self.submit(seed=3), "-o", self.folder / "later.png")
            self.stop()
            self.restore_elsewhere()
            self.change_keys()
            self.fetch(job, seed=2)
            self.stop()
        finally:
            for node in self.nodes:
                if node.process:
                    node.stop(SIGKILL)

    def make_keys(self, name):
        self.keys = self.folder / name
        subprocess.run([self.site.program, "cluster", "init", "--host", self.name, "-o", self.keys],
                       check=True, stdout=subprocess.DEVNULL)
        for node in self.nodes:
            node.give(self.keys)

    def ask(self, *words, keys=None, code=0):
        done = subprocess.run(
            [self.site.program, *map(str, words), "--cluster", f"https://{self.name}:{PORT}",
             "--credentials", keys or self.keys], capture_output=True, text=True, timeout=PATIENCE)
        require(done.returncode == code, f"{words[0]} ended with code {done.returncode}: {done.stderr}")
        return done.stdout.strip()

    def synth(self, seed):
        return ["synth", self.site.sample, "--size", 1024, "--seed", seed, "-o", self.folder / f"local{seed}.png"]

    def submit(self, seed):
        return self.ask(*self.synth(seed), "--detach")

    def fetch(self, job, seed):
        self.ask("jobs", "get", job, "-o", self.folder / "fetched.png")
        run(self.site.program, *self.synth(seed), "--cluster", "local", "--quiet")
        require(filecmp.cmp(self.folder / "fetched.png", self.synth(seed)[-1], shallow=False), "the bytes differ")

    def await_event(self, node, event, count):
        def seen():
            for each in self.nodes:
                require(not each.process or each.process.poll() is None, f"a node ended: see {each.log}")
            return node.count(event) >= count

        wait_for(f"{event} in {node.log}", seen)

    def start_seed(self):
        self.seed.log.write_text("")
        self.seed.start()
        self.await_event(self.seed, "worker-joined", len(self.workers))
        for node in self.nodes:
            for probe in node.settings.probes:
                wait_for(f"a probe of {node.root}", functools.partial(probe, node))

    def start_workers_first(self):
        """A container's name is unknown until it runs."""
        HOSTS.write_text(LOOPBACK)
        for worker in self.workers:
            worker.start()
        for worker in self.workers:
            self.await_event(worker, "waiting-for-seed", 1)
        for node in self.nodes:
            require(not any(probe(node) for probe in node.settings.probes), "a probe passes without a seed")
        HOSTS.write_text(f"{LOOPBACK}{self.seed.machine.address} {self.name}\n")
        self.start_seed()
        self.fetch(self.submit(seed=0), seed=0)
        require(not any(worker.count("left-cluster") for worker in self.workers), "a probe upset a worker")

    def crash_the_seed(self):
        """It comes back under the same name at another address, as a container may."""
        job = self.submit(seed=1)
        self.seed.stop(SIGKILL)
        self.seed.machine = self.site.network.add_machine()
        HOSTS.write_text(f"{LOOPBACK}{self.seed.machine.address} {self.name}\n")
        self.start_seed()
        self.fetch(job, seed=1)

    def stop(self):
        for node in reversed(self.nodes):
            code = node.stop(SIGTERM)
            require(code == 0, f"SIGTERM gave code {code}: see {node.log}")

    def restore_elsewhere(self):
        [data] = self.seed.volumes
        archive = self.folder / "seed.tar"
        run("tar", "-C", data, "-cf", archive, ".")
        for entry in data.iterdir():
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
        run("tar", "-C", data, "-xf", archive)

    def change_keys(self):
        old = self.keys
        self.make_keys("new-keys")
        for worker in self.workers:
            worker.start()
        self.start_seed()
        self.ask("cluster", "status", keys=old, code=REFUSED)
