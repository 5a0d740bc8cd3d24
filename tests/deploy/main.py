"""Runs the commands and settings in deploy/ without a container engine. Give no names to run every check."""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "faults"))

import platforms
import validators
from drill import Drill
from farm import Failure
from image import CHECKOUT, Image
from network import Network, run

CHECKS = {
    "compose-config": validators.compose_config,
    "kubernetes-schema": validators.kubernetes_schema,
    "systemd-verify": validators.systemd_verify,
    "openjd": validators.openjd,
    "compose": lambda site: Drill(site, platforms.compose).play(),
    "kubernetes": lambda site: Drill(site, platforms.kubernetes).play(),
    "systemd": lambda site: Drill(site, platforms.systemd).play(),
}


class Site:
    """What all checks share. Names resolve through a hosts file of their own."""

    def __init__(self, given):
        self.network, self.image = Network(), Image()
        self.folder, self.program, self.schema = given.folder, given.published / "texcluster", given.schema
        self.sample = CHECKOUT / "samples" / "bark.png"
        (self.folder / "hosts").touch()
        run("mount", "--bind", self.folder / "hosts", "/etc/hosts")


def run_checks(given):
    site, passed, failed = Site(given), 0, 0
    for name in given.checks or CHECKS:
        try:
            CHECKS[name](site)
            print(f"{name}: passed")
            passed += 1
        except validators.Skipped as reason:
            print(f"{name}: skipped: {reason}")
        except (Failure, subprocess.SubprocessError) as failure:
            print(f"{name}: FAILED: {failure}")
            failed += 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


def build_and_isolate(given):
    """The build needs the network. The rest runs in namespaces, which no packet, mount or process outlives."""
    folder = Path(tempfile.mkdtemp(prefix="texcluster-deploy-"))
    published = given.published or Image().build(folder / "build")
    code = subprocess.call([
        "unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc",
        sys.executable, "-B", "-u", *sys.argv, "--folder", folder, "--published", published])
    if code or given.keep:
        print(f"The logs are in {folder}.")
    else:
        shutil.rmtree(folder)
    return code


def main():
    def path(text):
        return Path(text).resolve()

    parser = argparse.ArgumentParser(prog="deploy/check", description=__doc__)
    parser.add_argument("checks", nargs="*", help=f"any of {', '.join(CHECKS)}")
    parser.add_argument("--published", type=path, help="a published command's folder, instead of a new build")
    parser.add_argument("--schema", type=path, help="api/openapi-spec/swagger.json of a Kubernetes release")
    parser.add_argument("--keep", action="store_true", help="keep the build and the logs even if all pass")
    parser.add_argument("--folder", type=path, help=argparse.SUPPRESS)
    given = parser.parse_intermixed_args()
    if unknown := set(given.checks) - set(CHECKS):
        parser.error(f"no such check: {', '.join(unknown)}")
    if os.geteuid() != 0:
        parser.error("it needs root, to run the nodes as other users")
    os.umask(0o022)
    return run_checks(given) if given.folder else build_and_isolate(given)


sys.exit(main())
