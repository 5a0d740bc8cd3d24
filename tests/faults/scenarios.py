"""One fault each. Every scenario ends with a file that must equal a local run's."""
import hashlib
import re
import shutil
import signal
import subprocess
import sys
import time

from farm import PATIENCE, require, wait_for
from network import run

SCENARIOS = {}
HANG_UP = """
import socket, sys
port = socket.create_server((sys.argv[1], int(sys.argv[2])))
while True:
    port.accept()[0].close()
"""


def scenario(play):
    SCENARIOS[play.__name__.replace("_", "-")] = play
    return play


def busy(farm, workers, tasks=6, **options):
    farm.start(workers)
    job = farm.submit(**options)
    job.reach(tasks)
    return job


def kill_two(farm, victims):
    job = busy(farm, 3)
    for victim in victims:
        farm.workers[victim].kill()
    job.finish()


@scenario
def kill_two_oldest(farm):
    kill_two(farm, [0, 1])


@scenario
def kill_oldest_and_youngest(farm):
    kill_two(farm, [0, 2])


@scenario
def kill_two_youngest(farm):
    kill_two(farm, [1, 2])


@scenario
def kill_all(farm):
    job = busy(farm, 3)
    for worker in farm.workers:
        worker.kill()
    farm.workers[3].start()
    job.finish()


def restart_seed(farm, meanwhile=lambda: None):
    job = busy(farm, 2, tasks=12)
    farm.seed.kill()
    meanwhile()
    farm.seed.start()
    job.finish()
    farm.wait_for_workers()
    return job


@scenario
def kill_seed(farm):
    shown = farm.ask("jobs", "show", restart_seed(farm).id).stdout
    require(re.search(r" [1-9]\d* found stored", shown), f"no stored result was used:\n{shown}")


def outlast(farm, begin, end):
    """The job must end without the oldest worker, which must then come back and do a job alone."""
    job = busy(farm, 2)
    victim, other = farm.workers[:2]
    begin(victim)
    job.finish()
    wait_for("the seed to give the worker up", lambda: victim.process.pid not in farm.members())
    end(victim)
    farm.wait_for_workers()
    other.kill()
    farm.submit(side=1024).finish()


@scenario
def freeze(farm):
    outlast(farm, lambda worker: worker.signal(signal.SIGSTOP), lambda worker: worker.signal(signal.SIGCONT))


@scenario
def partition(farm):
    outlast(farm, lambda worker: worker.machine.partition(), lambda worker: worker.machine.heal())


@scenario
def partition_seed(farm):
    job = busy(farm, 2)
    farm.seed.machine.partition()
    time.sleep(12)
    farm.seed.machine.heal()
    job.excuse()
    job.finish()
    farm.wait_for_workers()


@scenario
def partition_workers(farm):
    """Both still reach the seed, but not each other."""
    job = busy(farm, 2)
    farm.workers[0].machine.partition(farm.workers[1].machine.address)
    job.finish()
    time.sleep(8)
    farm.submit(side=1024).finish()
    farm.workers[0].machine.heal()
    farm.wait_for_workers()


def require_undisturbed(farm, workers):
    require(farm.seed.alive, "the seed node ended")
    left = [worker.log.stem for worker in workers if worker.count("left-cluster")]
    require(not left, f"workers that were not at fault left the cluster: {', '.join(left)}")


@scenario
def partition_one_of_twelve(farm):
    """The oldest worker loses half of the others, but not the seed node."""
    farm.start(12)
    oldest, *others = farm.workers
    for other in others[-6:]:
        oldest.machine.partition(other.machine.address)
    time.sleep(20)
    require_undisturbed(farm, others)
    farm.submit(side=1024).finish()
    oldest.machine.heal()
    farm.wait_for_workers()
    require_undisturbed(farm, others)


@scenario
def kill_behind_proxy(farm):
    """A dead worker's Akka port accepts and closes, so each TLS handshake with it fails."""
    job = busy(farm, 2)
    other, victim = farm.workers[:2]
    host, port = re.search(r"event=joined worker=(\S+):(\d+)-", victim.log.read_text()).groups()
    victim.kill()
    proxy = subprocess.Popen([*victim.machine.enter, sys.executable, "-c", HANG_UP, host, port])
    try:
        time.sleep(10)
        require(proxy.poll() is None, "the proxy could not listen")
        require_undisturbed(farm, [other])
        job.finish()
    finally:
        proxy.kill()


@scenario
def drain(farm):
    job = busy(farm, 2)
    farm.workers[0].signal(signal.SIGTERM)
    code = farm.workers[0].process.wait(PATIENCE)
    job.finish()
    require(code == 0, f"the worker ended with code {code}")
    require((farm.seed.count("worker-left"), farm.seed.count("worker-lost")) == (1, 0), "the worker took no leave")


@scenario
def worker_first(farm):
    farm.workers[0].start()
    wait_for("the worker to miss the seed", lambda: farm.workers[0].count("waiting-for-seed"))
    farm.seed.start()
    farm.wait_for_workers()
    farm.submit(side=1024).finish()


def blob_of(farm, file):
    return farm.data / "blobs" / hashlib.sha256(file.read_bytes()).hexdigest()


def spoil(blob):
    content = bytearray(blob.read_bytes())
    content[len(content) // 2] ^= 1
    blob.write_bytes(content)


@scenario
def corrupt_result(farm):
    def spoil_results():
        for blob in set((farm.data / "blobs").glob("?" * 64)) - {blob_of(farm, farm.site.sample)}:
            spoil(blob)

    restart_seed(farm, spoil_results)
    require(farm.seed.count("blob-damaged"), "the damage was not logged")


@scenario
def corrupt_input(farm):
    job = busy(farm, 1)
    farm.seed.kill()
    spoil(blob_of(farm, farm.site.sample))
    farm.seed.start()
    require_report(job, "damaged")
    farm.wait_for_workers()
    farm.submit().finish()


@scenario
def corrupt_output(farm):
    farm.start(1)
    job = farm.submit(side=1024, detach=True)
    wait_for("the job", lambda: job.over)
    spoil(blob_of(farm, job.reference))
    job.fetch()
    require(farm.seed.count("blob-damaged"), "the damage was not logged")


def require_report(job, words):
    code, said = job.end()
    job.close()
    require(code != 0 and words in said, f"the client ended with code {code}, and did not say '{words}': {said}")
    require(not job.output.exists(), "the failed job left a file")


def on_small_disk(farm, megabytes, play):
    run("mount", "-t", "tmpfs", "-o", f"size={megabytes}m", "small", farm.data)
    try:
        job = play()
        require_report(job, "disk is full")
        run("mount", "-o", "remount,size=500m", farm.data)
        retried = farm.ask("jobs", "retry", job.id)
        require(retried.returncode == 0, f"jobs retry failed: {retried.stderr}")
        job.view = wait_for("the job", lambda: (view := farm.get(f"jobs/{job.id}"))["state"] == "done" and view)
        job.fetch()
    finally:
        run("umount", "--lazy", farm.data)


@scenario
def small_disk(farm):
    """The job's own files fill the seed's disk."""
    on_small_disk(farm, 20, lambda: busy(farm, 2, tasks=0))


@scenario
def full_disk(farm):
    """Something else takes the last byte in mid-job, so not even the failure can be recorded."""
    def fill():
        job = busy(farm, 2)
        with open(farm.data / "ballast", "wb", buffering=0) as ballast:
            while job.client.poll() is None:
                try:
                    ballast.write(bytes(shutil.disk_usage(farm.data).free))
                except OSError:
                    pass
                time.sleep(0.01)
        refused = farm.ask(*job.words, "--detach")
        require("disk is full" in refused.stderr, f"a new job was not told of the full disk: {refused.stderr}")
        (farm.data / "ballast").unlink()
        return job

    on_small_disk(farm, 60, fill)
