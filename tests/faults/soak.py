"""Mixed jobs, cancels and kills for a long time. Every output must equal a local run's, and nothing may grow."""
import collections
import filecmp
import itertools
import os
import random
import shutil
import subprocess
import time

from collector import collect_garbage
from farm import PATIENCE, require, wait_for
from gauges import MB, Gauges, age_of_temporaries, processor_seconds
from library import NO_CLUSTER, files_in
from workload import KINDS

BUDGET_MB = 10
# Accepted jobs may pass the budget by their outputs, which are under 2 MB in one round.
BLOBS_CEILING_MB = 12
# The heap of a small container: a worker's cache is a sixteenth of it, and so is full early in the run. The collector
# is told to leave little garbage lying, under which a leak could hide.
COLLECTOR = {"GCHeapHardLimit": 256 << 20, "GCgen0MaxBudget": 8 << 20, "GCConserveMemory": 7, "GCRetainVM": 0}
# A killed process hides its leaks. So the first worker is never killed, nor is the seed in this part of the run.
SEED_SPARED = 0.1, 0.75
# The seed sweeps each minute for temporaries of ten minutes ago.
OLDEST_TEMPORARY = 12 * 60


class Order:
    """One command, run here and then on the cluster."""

    def __init__(self, farm, name, kind, draw):
        self.farm, self.kind, self.folder = farm, kind, farm.folder / name
        self.local, self.remote = self.folder / "local", self.folder / "remote"
        self.local.mkdir(parents=True)
        self.remote.mkdir()
        self.words = [str(word) for word in KINDS[kind](self.folder, draw)]
        subprocess.run([farm.site.program, *self.words, "--cluster", "local", "--threads", "1"],
                       cwd=self.local, check=True, capture_output=True)
        self.process = None

    def start(self, words=None):
        self.process = subprocess.Popen(self.farm.command(*(words or self.words)), cwd=self.remote,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    def run(self, *words):
        self.start(words)
        return self.wait()

    def wait(self, seed_was_killed=False):
        """A client that finds no seed at its very start takes the URL for wrong, and is started again."""
        output, said = self.process.communicate(timeout=PATIENCE)
        if seed_was_killed and self.process.returncode == NO_CLUSTER and "cannot reach a seed" in said:
            return self.run()
        require(self.process.returncode == 0, f"{self.folder}: code {self.process.returncode}: {said}")
        return output.strip()

    def compare(self):
        """Returns the size of each file."""
        expected, found = files_in(self.local / "out"), files_in(self.remote / "out")
        require(expected and found == expected, f"{self.folder}: the runs left other files: {found ^ expected}")
        for name in expected:
            require(filecmp.cmp(self.local / "out" / name, self.remote / "out" / name, shallow=False),
                    f"{self.folder}: {name} differs from a local run")
        sizes = [(self.local / "out" / name).stat().st_size for name in expected]
        shutil.rmtree(self.folder)
        return sizes


class Soak:
    def __init__(self, farm):
        self.farm, self.counts, self.kinds = farm, collections.Counter(), collections.Counter()
        self.gauges = Gauges(farm.folder / "gauges.csv")
        self.kept, self.mortal = farm.workers[:2]
        self.home = farm.folder / "home"
        self.home.mkdir()
        farm.seed.words += ["--store-budget", str(BUDGET_MB)]
        self.mortal.words += ["--blobs", farm.data / "blobs"]
        for node in farm.seed, self.kept, self.mortal:
            node.environment = {**os.environ, "HOME": str(self.home), "TMPDIR": str(self.home),
                                **{f"DOTNET_{name}": f"{value:x}" for name, value in COLLECTOR.items()}}

    def play_round(self, number, spare_seed):
        draw = random.Random(number)
        orders = [Order(self.farm, f"round{number}-{kind}", kind, draw)
                  for kind in sorted(set(draw.choices([*KINDS, "batch", "batch"], k=2)))]
        fault = draw.choices(["none", "cancel", "client", "worker", "seed"], [10, 4, 3, 3, 0 if spare_seed else 6])[0]
        victim = next((order for order in orders if order.kind == "batch"), orders[0])
        cancelled = victim if fault == "cancel" and victim.kind != "batch" else None
        for order in orders:
            if order is not cancelled:
                order.start()

        if cancelled:
            self.cancel_and_retry(cancelled)
        elif fault in ("client", "worker", "seed"):
            wait_for("a job to run", lambda: self.is_busy() or all(each.process.poll() is not None for each in orders))
            time.sleep(draw.uniform(0, 0.1))
            self.counts["kills in mid-job"] += self.is_busy()
            self.counts[f"{fault} kills"] += 1
            self.kill(fault, victim)

        for order in orders:
            order.wait(seed_was_killed=fault == "seed")
            sizes = order.compare()
            self.counts.update({"files compared": len(sizes), "bytes compared": sum(sizes)})
            self.kinds[order.kind] += 1
        self.settle()

    def is_busy(self):
        return (self.farm.get("cluster") or {}).get("running", 0) > 0

    def cancel_and_retry(self, order):
        job = order.run(*order.words, "--detach")
        self.counts["cancels"] += 1
        self.counts["cancels in mid-job"] += self.farm.post(f"jobs/{job}/cancel")["state"] == "cancelled"
        order.run("jobs", "retry", job)
        order.start(["jobs", "get", job, *order.words[-2:]])

    def kill(self, fault, order):
        if fault == "client":
            order.process.kill()
            order.process.communicate()
            # Only a batch knows which temporaries are its own, and removes them.
            if order.kind != "batch":
                shutil.rmtree(order.remote / "out", ignore_errors=True)
            order.start()
        else:
            node = self.farm.seed if fault == "seed" else self.mortal
            node.kill()
            node.start()
            wait_for("the seed", lambda: self.farm.get("cluster"))

    def settle(self):
        """Waits for rest, and gives up the results that a kill left unclaimed, as an operator would."""
        require(all(node.alive for node in (self.farm.seed, self.kept, self.mortal)), "a node ended by itself")
        self.farm.wait_for_workers()
        wait_for("the jobs to end", lambda: not self.is_busy())
        for job in wait_for("the list of jobs", lambda: self.farm.get("jobs?limit=12"))["jobs"]:
            require(job["state"] != "failed", f"job {job['id']} failed: {job['error']}")
            if job["state"] == "done" and not job["collected"]:
                self.farm.post(f"jobs/{job['id']}/cancel")
                self.counts["unclaimed results"] += 1

    def read_gauges(self, of_seed):
        gauges, data = self.gauges, self.farm.data
        # Garbage alone moves the seed's memory by a third, up and down, which would hide a leak or pass for one.
        for node in self.farm.seed, self.kept:
            collect_garbage(node.process.pid, self.home)
        if of_seed:
            gauges.add("seed's live heap", "memory MB", self.farm.metric("dotnet_total_memory_bytes") / MB)
            gauges.read_process("seed", self.farm.seed.process.pid)
        gauges.read_process("worker", self.kept.process.pid)
        # Tasks' results push other blobs out and then go too, so this one has a ceiling but no level.
        gauges.read_disk("blobs", data / "blobs")
        gauges.read_disk("job store", data, lambda name: name == "jobs.db")
        gauges.read_disk("its WAL", data, lambda name: name.startswith("jobs.db-"))
        gauges.read_disk("the nodes' HOME and TMPDIR", self.home)
        require(age_of_temporaries(data) < OLDEST_TEMPORARY, "the seed does not sweep its temporaries")


def play(farm, minutes, cores):
    soak, seconds = Soak(farm), 60 * minutes
    farm.start(2)
    began, used = time.monotonic(), processor_seconds()
    for number in itertools.count(1):
        elapsed = time.monotonic() - began
        if elapsed >= seconds:
            break
        spare_seed = SEED_SPARED[0] <= elapsed / seconds < SEED_SPARED[1]
        soak.play_round(number, spare_seed)
        time.sleep(max(0, (processor_seconds() - used) / cores - (time.monotonic() - began)))
        soak.read_gauges(of_seed=spare_seed)

    print(f"  {number - 1} rounds in {elapsed:.0f} s, on {(processor_seconds() - used) / elapsed:.2f} cores")
    for counts in soak.kinds, soak.counts:
        print("  " + ", ".join(f"{what} {count}" for what, count in sorted(counts.items())))
    fullest = max(soak.gauges.series.pop(("blobs", "disk MB")))
    print(f"  blobs and temporaries, disk MB: peak {fullest:.4g}; allowed {BLOBS_CEILING_MB}")
    grown = soak.gauges.judge()
    require(not grown, f"not flat: {', '.join(grown)}")
    require(fullest <= BLOBS_CEILING_MB, "the blobs outgrew their budget")
    require(soak.counts["bytes compared"] > 2 * BUDGET_MB * MB, "too little was written to try the store's budget")
    return f"{sum(soak.kinds.values())} commands in {farm.seed.count('job-accepted')} jobs; all flat"
