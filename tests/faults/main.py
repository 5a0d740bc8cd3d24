"""Breaks a TexCluster cluster in many ways, and compares what it makes with a local run."""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import library
import rounds
import soak
from farm import Failure, Farm
from network import Network, run
from scenarios import SCENARIOS

CHECKOUT = Path(__file__).resolve().parents[2]


class Site:
    """What all scenarios share: the machines, the credentials and the local runs."""

    def __init__(self, program):
        network = Network()
        self.program = program
        self.folder = Path(tempfile.mkdtemp(prefix="texcluster-faults-"))
        self.sample = CHECKOUT / "samples" / "bark.png"
        self.seed_machine = network.add_machine()
        self.worker_machines = [network.add_machine() for _ in range(12)]
        self.keys = self.folder / "keys"
        subprocess.run([program, "cluster", "init", "--host", self.seed_machine.address, "-o", self.keys],
                       check=True, stdout=subprocess.DEVNULL)

    def synth(self, side, seed):
        return ["synth", self.sample, "--size", side, "--seed", seed]

    def reference(self, side, seed):
        path = self.folder / f"local-{side}-{seed}.png"
        if not path.exists():
            run(self.program, *self.synth(side, seed), "-o", path, "--cluster", "local", "--quiet")
        return path


def passes(site, name, play):
    farm = Farm(site, name)
    try:
        story = play(farm) or f"longest stall {max(job.stall for job in farm.jobs):.1f} s"
        farm.check_logs()
        print(f"{name}: same bytes; {story}")
        return True
    except (Failure, subprocess.TimeoutExpired) as failure:
        print(f"{name}: FAILED: {failure}")
        return False
    finally:
        farm.close()


def main():
    plays = {
        **SCENARIOS,
        "batch-local": library.locally,
        "batch-cluster": library.on_cluster,
        "random": lambda farm: rounds.play(farm, range(given.first, given.first + given.rounds)),
    }
    on_demand = {"soak": lambda farm: soak.play(farm, given.minutes, given.cores)}
    parser = argparse.ArgumentParser(prog="tests/faults/run", description=__doc__)
    parser.add_argument("texcluster", type=os.path.abspath, help="the published command")
    parser.add_argument("scenarios", nargs="*", help=f"soak, or any of {', '.join(plays)}; default: all but soak")
    parser.add_argument("--rounds", type=int, default=50, help="how many random rounds; default: 50")
    parser.add_argument("--first", type=int, default=1, help="the first round's number; default: 1")
    parser.add_argument("--minutes", type=float, default=20, help="how long to soak; default: 20")
    parser.add_argument("--cores", type=float, default=1.2, help="the soak's mean load, in cores; default: 1.2")
    parser.add_argument("--keep", action="store_true", help="keep the logs even if all pass")
    given = parser.parse_intermixed_args()
    if unknown := set(given.scenarios) - {*plays, *on_demand}:
        parser.error(f"no such scenario: {', '.join(unknown)}")

    if missing := [tool for tool in ("ip", "nft", "nsenter") if not shutil.which(tool)]:
        parser.error(f"{', '.join(missing)} not found. Debian has them in iproute2, nftables and util-linux")

    site = Site(given.texcluster)
    results = [passes(site, name, {**plays, **on_demand}[name]) for name in given.scenarios or plays]
    if all(results) and not given.keep:
        shutil.rmtree(site.folder)
    else:
        print(f"The logs are in {site.folder}.")
    print(f"{sum(results)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


sys.exit(main())
