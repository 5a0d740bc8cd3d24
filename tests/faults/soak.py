"""Mixed jobs, cancels and kills for a long time. Every output must equal a local run's, and nothing may grow."""
import collections
import filecmp
import itertools
import os
import random
import shutil
import statistics
import subprocess
import time

from farm import PATIENCE, require, wait_for
from gauges import ALLOWANCES, FEWEST_READINGS, MB, Gauges, age_of_temporaries, processor_seconds
from library import NO_CLUSTER, files_in
from probe import Probe
from workload import KINDS

BUDGET_MB = 10
# Accepted jobs may pass the budget by their outputs, which are under 2 MB in one round.
BLOBS_CEILING_MB = 12
RUNTIME = {
    # The heap of a small container. A worker's cache is a sixteenth of it, and so is full early in the run.
    "DOTNET_GCHeapHardLimit": f"{256 << 20:x}",
    # Methods would otherwise be compiled again as they get hot, which adds code for as long as a soak lasts.
    "DOTNET_TieredCompilation": "0",
}
# A killed process hides its leaks. So one worker is never killed, and the seed node only after this part of the run.
SEED_SPARED = 0.85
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
        self.process = self.last_words = None
        self.second_tries = 0

    def start(self, words=None):
        self.last_words = words
        self.process = subprocess.Popen(self.farm.command(*(words or self.words)), cwd=self.remote,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    def run(self, *words):
        self.start(words)
        return self.wait()

    def wait(self, seed_was_killed=False):
        """A client that cannot connect at its very start takes the URL for wrong, and is started again.

        That follows a kill of the seed node. It also befalls a client that a busy machine starves for 5 s, so one more
        try is allowed for that, and counted.
        """
        output, said = self.process.communicate(timeout=PATIENCE)
        unreached = self.process.returncode == NO_CLUSTER and "cannot reach a seed" in said
        if unreached and (seed_was_killed or not self.second_tries):
            self.second_tries += not seed_was_killed
            return self.run(*self.last_words or ())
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
        self.probe = Probe(farm.folder / "probe")
        for node in farm.seed, self.kept, self.mortal:
            node.environment = {**os.environ, "HOME": str(self.home), "TMPDIR": str(self.home), **RUNTIME,
                                **self.probe.environment}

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
            self.counts["clients that timed out"] += order.second_tries
            self.kinds[order.kind] += 1
        self.settle()

    def is_busy(self):
        return (self.farm.get("cluster") or {}).get("running", 0) > 0

    def cancel_and_retry(self, order):
        job = order.run(*order.words, "--detach")
        self.counts["cancels"] += 1
        self.counts["cancels in mid-job"] += self.farm.post(f"jobs/{job}/cancel")["state"] == "cancelled"
        retry = subprocess.run(self.farm.command("jobs", "retry", job), capture_output=True, text=True)
        if "does not hold the input" in retry.stderr:
            # The store may evict a cancelled job's input, and its refusal says to run the command again.
            self.counts["retries of an evicted input"] += 1
            order.start()
            return
        require(retry.returncode == 0, f"{order.folder}: retry: code {retry.returncode}: {retry.stderr}")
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

    def read_node(self, subject, node):
        for kind, size in self.probe.read(node.process.pid).items():
            self.gauges.add(subject, f"{kind} MB", size / MB)
        self.gauges.read_process(subject, node.process.pid)

    def plant_leaks(self):
        """Makes the seed node lose twice the allowance of each kind of memory. Its gauges must show over half."""
        pid = self.farm.seed.process.pid
        for kind in self.probe.read(pid):
            allowance, before = ALLOWANCES[f"{kind} MB"][1], self.level(pid, kind)
            self.probe.leak(pid, kind, int(2 * allowance * MB))
            rise = self.level(pid, kind) - before
            print(f"  seed node, {kind} MB, with {2 * allowance:g} planted: rose by {rise:.4g}")
            require(rise > allowance, f"the gauge of the {kind} missed a planted leak")

    def level(self, pid, kind):
        return statistics.median(self.probe.read(pid)[kind] / MB for _ in range(FEWEST_READINGS))

    def read_gauges(self, of_seed):
        gauges, data = self.gauges, self.farm.data
        if of_seed:
            self.read_node("seed node", self.farm.seed)
        self.read_node("worker", self.kept)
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
    spare_seed = True
    for number in itertools.count(1):
        elapsed = time.monotonic() - began
        if elapsed >= seconds:
            break
        if spare_seed and elapsed / seconds >= SEED_SPARED:
            require(number > 6 * FEWEST_READINGS, f"{number - 1} rounds are too few to judge")
            soak.plant_leaks()
            spare_seed = False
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
