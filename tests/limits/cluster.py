"""The limits of a cluster and its API, on one that is started here, on a free loopback port."""
import hashlib
import http.client
import json
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from inputs import material, save
from lab import MEGABYTE, PATIENCE_SECONDS

UPLOAD_BYTES = 4 << 30


@contextmanager
def running(lab):
    command = "cluster up --workers 1 --port 0 --data data"
    with lab.launch(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as up:
        try:
            url = urlsplit(up.stdout.readline().strip())
            if url.hostname != "127.0.0.1":
                raise RuntimeError("The cluster did not start.")
            yield url
        finally:
            up.terminate()


def connect(url):
    return closing(http.client.HTTPConnection(url.hostname, url.port, timeout=PATIENCE_SECONDS))


def clients(lab):
    lab.refuses("cluster up --port 0 --data data --workers 0", 64)
    lab.refuses("cluster up --port 0 --data data --workers 65", 64)
    with running(lab) as url:
        there = f"--cluster {url.geturl()}"
        lab.spans(f"synth a.png -o out/a.png {there} --priority {{}}", -100, 100)
        lab.spans(f"jobs list {there} --limit {{}}", 1, 1000)
        lab.finishes(f"synth {material('busy', entries=500)} -o out {there}")
        lab.refuses(f"synth {material('crowded', entries=501)} -o out {there}", 500)
        lab.refuses(f"synth {save('long.png', b'', UPLOAD_BYTES + 1)} -o out/a.png {there}", "4")


def api(lab):
    def ask(trial, status, method, route, body=None, headers=None):
        with connect(url) as seed:
            seed.request(method, f"/api/v1/{route}", body, {"Content-Type": "application/json", **(headers or {})})
            answer = seed.getresponse()
            lab.count(trial, "finished" if status < 400 else "refused", answer.status == status,
                      f"{answer.status} {answer.read().decode()}")

    def job(**more):
        return json.dumps(dict(arguments=["synth", "a.png", "-o", "b.png"], inputs={"a.png": blob}, **more))

    sample = Path("a.png").read_bytes()
    blob = hashlib.sha256(sample).hexdigest()
    with running(lab) as url:
        lab.run(f"synth a.png -o out/a.png --cluster {url.geturl()}")
        for priority, status in ((-101, 400), (-100, 201), (100, 201), (101, 400)):
            ask(f"priority {priority}", status, "POST", "jobs", job(priority=priority))
        for limit, status in ((0, 400), (1, 200), (1000, 200), (1001, 400)):
            ask(f"limit {limit}", status, "GET", f"jobs?limit={limit}")
        for length, status in ((200, 201), (201, 400)):
            ask(f"a key of {length}", status, "POST", "jobs", job(), {"Idempotency-Key": "k" * length})
        for length, status in ((MEGABYTE, 201), (MEGABYTE + 1, 413)):
            ask(f"a body of {length}", status, "POST", "jobs", job().ljust(length))

        # The seed answers Expect before any of the body is sent.
        for length, status, verdict in ((UPLOAD_BYTES, 100, "started"), (UPLOAD_BYTES + 1, 413, "refused")):
            with connect(url) as seed:
                seed.request("PUT", f"/api/v1/blobs/{'0' * 64}", None,
                             {"Content-Length": str(length), "Expect": "100-continue"})
                line = seed.sock.recv(64).decode().splitlines()[0]
                lab.count(f"an upload of {length}", verdict, f" {status} " in line, line)


GROUPS = [clients, api]
