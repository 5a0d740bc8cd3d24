"""Runs the command under a cap on memory and time, and judges how it ends."""
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

MEGABYTE = 1 << 20
HEAP_MB = 4096
# What the runtime holds beside its heap.
RUNTIME_MB = 150
# A limit is checked before allocating, so a refusal is small.
REFUSAL_MB = 300
PATIENCE_SECONDS = 60
# How long a costly run is watched once it has reported progress.
WATCH_SECONDS = 1
STOPPED = 128 + signal.SIGTERM


@dataclass
class Ending:
    code: int
    error: str
    megabytes: int
    seconds: float


class Lab:
    """Commands are given as one string, with no quoting. Their outputs go under out/."""

    def __init__(self, program, verbose):
        self.program = program
        self.verbose = verbose
        self.counts = Counter()

    def finishes(self, command, says="", **caps):
        end = self.run(command, **caps)
        self.judge(command, end, "finished", end.code == 0 and says in end.error, caps.get("heap", HEAP_MB))

    def starts(self, command, **caps):
        """For what is too costly to finish: it reports progress, stays under the cap, and stops cleanly."""
        end = self.run(f"{command} --progress plain", stops=True, **caps)
        stopped = end.code == STOPPED and not any(path.is_file() for path in Path("out").rglob("*"))
        self.judge(command, end, "started" if end.code else "finished", stopped or end.code == 0,
                   caps.get("heap", HEAP_MB))

    def refuses(self, command, says, code=2, megabytes=REFUSAL_MB, **caps):
        end = self.run(command, **caps)
        is_clear = end.error.count("error: ") == 1 and str(says) in end.error and "This is a bug" not in end.error
        self.judge(command, end, "refused", end.code == code and is_clear, megabytes)

    def spans(self, command, least, most, step=1, costly=False):
        """Tries both ends of a range, and a step outside each, in place of {}."""
        self.finishes(command.format(least))
        (self.starts if costly else self.finishes)(command.format(most))
        for outside in (least - step, most + step):
            self.refuses(command.format(outside), most)

    def count(self, trial, verdict, is_right, detail):
        self.counts[verdict if is_right else "failed"] += 1
        if self.verbose or not is_right:
            print(f"{verdict if is_right else f'FAILED, not {verdict}'}: {trial[:110]}: {detail[:300]}")

    def judge(self, command, end, verdict, is_right, megabytes):
        last_line = (end.error.splitlines() or [""])[-1]
        self.count(command, verdict, is_right and end.megabytes <= megabytes + RUNTIME_MB,
                   f"exit {end.code}, {end.seconds:.1f} s, {end.megabytes} MB {last_line}")

    def launch(self, command, heap=HEAP_MB, **streams):
        # The user's own cluster and credentials must play no part.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("TEXCLUSTER_")}
        environment["DOTNET_GCHeapHardLimit"] = f"{heap * MEGABYTE:x}"
        return subprocess.Popen([self.program, *command.split()], env=environment, **streams)

    def run(self, command, stops=False, heap=HEAP_MB, stdin=subprocess.DEVNULL):
        shutil.rmtree("out", ignore_errors=True)
        with tempfile.TemporaryFile() as error:
            began = time.monotonic()
            process = self.launch(command, heap, stdin=stdin, stdout=error, stderr=error)
            stop_at, megabytes = None, 0
            while process.poll() is None:
                megabytes = max(megabytes, peak_megabytes(process))
                time.sleep(0.005)
                now = time.monotonic()
                if stops and stop_at is None and os.fstat(error.fileno()).st_size > 0:
                    stop_at = now + WATCH_SECONDS
                if now > began + PATIENCE_SECONDS:
                    process.kill()
                elif stops and stop_at is not None and now > stop_at:
                    process.terminate()
                    stops = False

            error.seek(0)
            return Ending(process.returncode, error.read().decode(), megabytes, time.monotonic() - began)


def peak_megabytes(process):
    """The figure that wait4 gives would count this script's own memory too."""
    peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
    return int(peak[1]) // 1024 if peak else 0
