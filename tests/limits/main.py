"""Tries each limit that the manual states, just inside and just outside, through the real command."""
import argparse
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

import cluster
import inputs
import local
from lab import Lab

GROUPS = {group.__name__: group for group in local.GROUPS + cluster.GROUPS}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=lambda path: str(Path(path).resolve()), help="a published texcluster")
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--verbose", action="store_true", help="show each trial's time, memory and error")
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"there is no group {unknown.pop()}")

    total = Counter()
    for name in options.groups or GROUPS:
        with tempfile.TemporaryDirectory(prefix="texcluster-limits-") as folder:
            os.chdir(folder)
            inputs.png("a.png", 48, 40)
            lab = Lab(options.program, options.verbose)
            GROUPS[name](lab)
            print(f"{name}: {describe(lab.counts)}")
            total += lab.counts
            os.chdir("/")

    print(f"in all: {describe(total)}")
    return 1 if total["failed"] else 0


def describe(counts):
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in ("finished", "started", "refused", "failed"))


if __name__ == "__main__":
    sys.exit(main())
