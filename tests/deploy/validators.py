"""Each format's own tools, where they are installed."""
import json
import os
import shutil
import subprocess

import yaml

from farm import require
from image import DEPLOY
from network import run
from platforms import succeeds


class Skipped(Exception):
    pass


def need(program):
    if not shutil.which(program):
        raise Skipped(f"{program} is not installed")


def copy_with_keys(site, name, keys):
    folder = shutil.copytree(DEPLOY, site.folder / name, ignore=shutil.ignore_patterns("keys"))
    subprocess.run([site.program, "cluster", "init", "--host", "texcluster-seed", "-o", folder / keys],
                   check=True, stdout=subprocess.DEVNULL)
    return folder


def compose_config(site):
    has_plugin = shutil.which("docker") and succeeds(["docker", "compose", "version"])
    command = ["docker", "compose"] if has_plugin else ["docker-compose"]
    need(command[0])
    run(*command, "-f", copy_with_keys(site, "compose-config", "keys") / "compose.yaml", "config", "--quiet")


def systemd_verify(site):
    """It wants the units' program in its place."""
    need("systemd-analyze")
    run("mount", "-t", "tmpfs", "programs", "/opt")
    try:
        os.symlink(site.program.parent, site.image.installed)
        done = subprocess.run(["systemd-analyze", "verify", *DEPLOY.glob("systemd/*")], capture_output=True, text=True)
    finally:
        run("umount", "/opt")
    require(done.returncode == 0 and "texcluster" not in done.stderr, done.stderr)


def kubernetes_schema(site):
    need("kubectl")
    if not site.schema:
        raise Skipped("no --schema was given")
    import jsonschema

    definitions = json.loads(site.schema.read_text())["definitions"]
    for definition in definitions.values():
        if "properties" in definition:
            definition["additionalProperties"] = False
        elif definition.get("format") == "int-or-string":
            definition["type"] = ["integer", "string"]
    folder = copy_with_keys(site, "kubernetes-schema", "kubernetes/keys") / "kubernetes"
    for item in yaml.safe_load_all(subprocess.check_output(["kubectl", "kustomize", folder])):
        group, _, version = item["apiVersion"].rpartition("/")
        name = f"io.k8s.api.{group or 'core'}.{version}.{item['kind']}"
        validator = jsonschema.Draft4Validator({"definitions": definitions, "$ref": f"#/definitions/{name}"})
        errors = [error.message for error in validator.iter_errors(item)]
        require(not errors, f"{item['kind']}: {errors}")


def openjd(site):
    """Five items, of which one is bad, in ranges of two: only the last step may fail, and it writes the sheet."""
    need("openjd")
    template, folder = DEPLOY / "openjd/batch.yaml", site.folder / "openjd"
    library = folder / "a $(library)"
    library.mkdir(parents=True)
    for name in "abde":
        shutil.copy(site.sample, library / f"{name}.png")
    (library / "c.png").write_text("not a picture")
    batch = [site.program, "batch", library, "--size", "128", "-o", folder / "local"]
    items = json.loads(subprocess.run([*batch, "--dry-run", "--json"], capture_output=True).stdout)["items"]
    subprocess.run(batch, capture_output=True)

    values = {"Library": library, "Output": folder / "farm", "Items": items, "ItemsPerTask": 2, "Options": "--size 128"}
    command = ["openjd", "run", template, *(f"--job-param={name}={value}" for name, value in values.items())]
    environment = {**os.environ, "PATH": f"{site.program.parent}:{os.environ['PATH']}"}

    def step(name):
        done = subprocess.run([*command, "--step", name], env=environment, capture_output=True, text=True)
        (folder / f"{name}.log").write_text(done.stdout + done.stderr)
        return done.returncode

    def pictures(name):
        return {file.name: file.read_bytes() for file in (folder / name).glob("*.png")}

    require(succeeds(["openjd", "check", template]), "openjd check refuses the template")
    require(step("Items") == 0, "the step Items failed")
    require(len(pictures("local")) == 4 and pictures("farm") == pictures("local"), "the ranges made other files")
    require(step("Sheet") != 0, "the bad item was not reported")
    require(any((folder / "farm").glob("*.html")), "there is no contact sheet")
