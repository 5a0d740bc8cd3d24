"""What a cluster's processes and folders hold, read again and again, and whether that stays flat."""
import collections
import os
import statistics
import time
from pathlib import Path

from library import is_temporary

MB = 1e6
FEWEST_READINGS = 5
# A gauge may end at so many times its earlier level, plus so much. Pools of threads and connections come and go.
ALLOWANCES = {
    "live heap MB": (1, 0.5),
    "native heap MB": (1, 1),
    "other memory MB": (1, 2),
    "files": (1, 6),
    "threads": (1, 4),
    "disk MB": (1.1, 0.02),
}
# A worker's cache evicts whole blobs of several MB, so what it holds moves by so much.
CACHE_MB = 3
# The seed node's network pools grow in chunks of 1 MiB. One step of two chunks is excused, as a leak would go on.
POOL_STEP_MB = 2.1


def processor_seconds():
    """Of all that has run in this namespace. A process counts the children that it has waited for."""
    ticks = 0
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            ticks += sum(map(int, path.read_text().rpartition(")")[2].split()[11:15]))
        except OSError:
            pass
    return ticks / os.sysconf("SC_CLK_TCK")


def files_under(folder):
    for path in folder.rglob("*"):
        try:
            if path.is_file():
                yield path.name, path.stat()
        except FileNotFoundError:
            pass


def age_of_temporaries(folder):
    return max((time.time() - file.st_mtime for name, file in files_under(folder) if is_temporary(name)), default=0)


def levels(values):
    """The medians of the middle third and of the last sixth. The first third is for caches to fill."""
    third = len(values) // 3
    return statistics.median(values[third:2 * third]), statistics.median(values[-(third // 2):])


def largest_step(values):
    """The most that the level rises from one reading to the next and stays, after the middle third's centre."""
    width = FEWEST_READINGS
    return max(0, *(min(values[at:at + width]) - max(values[at - width:at])
                    for at in range(len(values) // 2, len(values) - width + 1)))


class Gauges:
    def __init__(self, log):
        self.log, self.series = log, collections.defaultdict(list)

    def add(self, subject, unit, value):
        self.series[subject, unit].append(value)
        with self.log.open("a") as log:
            print(f"{time.time():.0f},{subject},{unit},{value}", file=log)

    def read_process(self, subject, pid):
        status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
        self.add(subject, "files", len(os.listdir(f"/proc/{pid}/fd")))
        self.add(subject, "threads", int(status["Threads"]))

    def read_disk(self, subject, folder, counts=lambda name: True):
        self.add(subject, "disk MB", sum(file.st_size for name, file in files_under(folder) if counts(name)) / MB)

    def limit(self, subject, unit):
        values, (factor, margin) = self.series[subject, unit], ALLOWANCES[unit]
        if unit == "live heap MB":
            margin += CACHE_MB if subject == "worker" else min(POOL_STEP_MB, largest_step(values))
        return factor * levels(values)[0] + margin

    def judge(self):
        """Prints a line for each gauge, and returns the names of those that grew or were read too seldom."""
        failed = []
        for (subject, unit), values in self.series.items():
            if len(values) < 6 * FEWEST_READINGS:
                failed.append(f"{subject} {unit} (only {len(values)} readings)")
                continue
            (early, late), limit = levels(values), self.limit(subject, unit)
            print(f"  {subject}, {unit}: {early:.4g}, then {late:.4g}; allowed {limit:.4g}; peak {max(values):.4g}")
            if late > limit:
                failed.append(f"{subject} {unit}")
        return failed
