"""A seed, its workers and their clients as real processes, and what can be seen of them from outside."""
import filecmp
import http.client
import json
import re
import ssl
import subprocess
import threading
import time

PORT = 7070
PATIENCE = 120
MAX_STALL = 20
LOG_LINE = re.compile(r"time=\S+ node=(seed|worker) event=[a-z-]+( |$)")


class Failure(Exception):
    pass


def require(condition, complaint):
    if not condition:
        raise Failure(complaint)


def wait_for(what, probe):
    deadline = time.monotonic() + PATIENCE
    while not (found := probe()):
        require(time.monotonic() < deadline, f"waited {PATIENCE} s for {what}")
        time.sleep(0.05)
    return found


class Node:
    """One machine's process, which may be started again. Its log goes on across its lives."""

    def __init__(self, machine, words, log):
        self.machine, self.words, self.log = machine, words, log
        self.process = self.environment = None

    @property
    def alive(self):
        return self.process is not None and self.process.poll() is None

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*self.machine.enter, *self.words], stdout=subprocess.DEVNULL, stderr=log, env=self.environment)

    def signal(self, number):
        self.process.send_signal(number)

    def kill(self):
        if self.alive:
            self.process.kill()
            self.process.wait()

    def count(self, event):
        return self.log.read_text().count(f" event={event}")


class Farm:
    def __init__(self, site, name):
        self.site = site
        self.folder = site.folder / name
        self.data = self.folder / "data"
        self.data.mkdir(parents=True)
        self.host = site.seed_machine.address
        self.url = f"https://{self.host}:{PORT}"
        self.tls = ssl.create_default_context(cafile=site.keys / "ca.crt")
        self.token = (site.keys / "token").read_text().strip()
        self.seed = self._node("seed", site.seed_machine, "seed", "--host", self.host, "--data", self.data)
        self.workers = [
            self._node(f"worker{number}", machine, "worker", "--join", self.url, "--threads", "1")
            for number, machine in enumerate(site.worker_machines)]
        self.jobs = []
        self.thread = threading.local()

    def _node(self, name, machine, *words):
        command = [self.site.program, "cluster", *words, "--credentials", self.site.keys]
        return Node(machine, command, self.folder / f"{name}.log")

    def start(self, workers):
        """The first worker joins alone, so it is the oldest and holds Akka's shard coordinator."""
        self.seed.start()
        for group in self.workers[:1], self.workers[1:workers]:
            for worker in group:
                worker.start()
            self.wait_for_workers()

    def get(self, route, method="GET"):
        """None while the seed does not answer."""
        if not hasattr(self.thread, "connection"):
            self.thread.connection = http.client.HTTPSConnection(self.host, PORT, timeout=2, context=self.tls)
        connection = self.thread.connection
        try:
            connection.request(method, f"/api/v1/{route}", headers={"Authorization": f"Bearer {self.token}"})
            answer = connection.getresponse()
            body = answer.read()
            return json.loads(body) if answer.status == 200 else None
        except (OSError, http.client.HTTPException):
            connection.close()
            return None

    def post(self, route):
        return wait_for(f"an answer to {route}", lambda: self.get(route, "POST"))

    def members(self):
        return {worker["pid"]: worker for worker in (self.get("cluster") or {"workers": []})["workers"]}

    def wait_for_workers(self):
        wait_for("the running workers, and no others, to be members",
                 lambda: set(self.members()) == {worker.process.pid for worker in self.workers if worker.alive})

    def command(self, *words):
        return [self.site.program, *map(str, words), "--cluster", self.url, "--credentials", self.site.keys]

    def ask(self, *words):
        return subprocess.run(self.command(*words), capture_output=True, text=True, timeout=PATIENCE)

    def submit(self, side=4096, seed=0, detach=False):
        self.jobs.append(Job(self, side, seed, detach))
        return self.jobs[-1]

    def check_logs(self):
        for node in [self.seed, *self.workers]:
            for line in node.log.read_text().splitlines() if node.log.exists() else []:
                require(LOG_LINE.match(line), f"{node.log.name} has a line that is no event: {line}")

    def close(self):
        for job in self.jobs:
            job.close()
        for node in [self.seed, *self.workers]:
            node.kill()
            node.machine.heal()


class Job:
    """A client's command, and a watch on how long the seed goes without finishing any of its tasks."""

    def __init__(self, farm, side, seed, detach):
        self.farm = farm
        self.reference = farm.site.reference(side, seed)
        self.output = farm.folder / f"job{len(farm.jobs)}.png"
        self.words = [*farm.site.synth(side, seed), "-o", self.output]
        self.client = subprocess.Popen(
            farm.command(*self.words, *(["--detach"] if detach else [])),
            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        self.view = wait_for("the job to be accepted", self._find)
        self.id = self.view["id"]
        self.stall, self.closed = 0, False
        self.excuse()
        threading.Thread(target=self._watch, daemon=True).start()

    def _find(self):
        ended = self.client.poll() is not None
        jobs = (self.farm.get("jobs?limit=5") or {"jobs": []})["jobs"]
        found = next((job for job in jobs if str(self.output) in json.dumps(job["request"])), None)
        if ended and not found:
            raise Failure(f"the job was not accepted: {self.client.stderr.read()}")
        return found

    @property
    def over(self):
        return self.view["state"] not in ("queued", "running")

    @property
    def computed(self):
        return (self.view.get("work") or {}).get("computed", 0)

    def excuse(self):
        """Restarts the stall's clock, after a time in which nothing could have worked."""
        self.stall, self.moved = 0, time.monotonic()

    def _watch(self):
        while not self.closed:
            before = self.computed
            self.view = self.farm.get(f"jobs/{self.id}") or self.view
            if self.over or self.computed > before:
                self.stall = max(self.stall, time.monotonic() - self.moved)
                self.moved = time.monotonic()
            time.sleep(0.05)

    def reach(self, tasks):
        """Returns in mid-job, once so many more tasks are done."""
        goal = self.computed + tasks
        wait_for(f"{tasks} tasks", lambda: self.over or self.computed >= goal)
        require(not self.over, f"the job ended before the fault: {self.view.get('error')}")

    def end(self):
        """The client's exit code and what it said."""
        wait_for(f"the client of job {self.id}", lambda: self.client.poll() is not None)
        return self.client.returncode, self.client.stderr.read()

    def finish(self):
        code, said = self.end()
        require(code == 0, f"the client ended with code {code}: {said}")
        self.compare()

    def fetch(self):
        fetched = self.farm.ask("jobs", "get", self.id, "-o", self.output)
        require(fetched.returncode == 0, f"jobs get failed: {fetched.stderr}")
        self.compare()

    def compare(self):
        require(filecmp.cmp(self.output, self.reference, shallow=False), f"{self.output} differs from a local run")
        self.output.unlink()
        wait_for("the seed to call the job done", lambda: self.view["state"] == "done")
        self.close()
        require(self.stall < MAX_STALL, f"the job stalled for {self.stall:.1f} s")

    def close(self):
        self.closed = True
        self.client.kill()
        self.client.wait()
