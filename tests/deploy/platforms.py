"""Reads each platform's files into the settings of a seed and of a worker, and the seed's name."""
import shlex
import subprocess
from pathlib import Path
from string import Template

import yaml

from container import Settings
from farm import require
from image import DEPLOY

# One from the range that systemd gives to dynamic users.
DYNAMIC_USER = 61234


def succeeds(command):
    return subprocess.run(command, capture_output=True).returncode == 0


def compose(site):
    file = yaml.safe_load((DEPLOY / "compose.yaml").read_text())
    image = site.image

    def read(service):
        paths = [volume.split(":")[1] for volume in service.get("volumes", [])]
        tests = [service["healthcheck"]["test"][1:]] if "healthcheck" in service else []
        return Settings(
            image.entrypoint + service["command"], image.environment, (image.user, image.group), service["tmpfs"],
            {f"/run/secrets/{name}": Path(file["secrets"][name]["file"]).name for name in service["secrets"]},
            (0o644, 0), [(path, image.owner_of(path), 0o755) for path in paths],
            [lambda node, test=test: succeeds(node.inside(test)) for test in tests])

    (name, seed), (_, worker) = file["services"].items()
    return name, read(seed), read(worker)


def kubelet_probe(probe, ports):
    """As the kubelet asks: at the pod's address, with no token, and trusting any certificate."""
    if get := probe.get("httpGet"):
        return lambda node: succeeds([
            "curl", "--fail", "--insecure", "--noproxy", "*", "--max-time", str(probe.get("timeoutSeconds", 1)),
            f"{get['scheme'].lower()}://{node.machine.address}:{ports[get['port']]}{get['path']}"])
    port = ports[probe["tcpSocket"]["port"]]
    return lambda node: succeeds(["bash", "-c", f": </dev/tcp/{node.machine.address}/{port}"])


def read_pod(pod, image):
    [container] = pod["containers"]
    group = pod["securityContext"]["fsGroup"]
    environment = dict(image.environment)
    for variable in container.get("env", []):
        kind, resource = variable["valueFrom"]["resourceFieldRef"]["resource"].split(".")
        environment[variable["name"]] = container["resources"][kind][resource]
    words = [environment[word[2:-1]] if word.startswith("$(") else word for word in container["args"]]
    settings = Settings(image.entrypoint + words, environment, (image.user, group), [], {}, None, [])

    volumes = {volume["name"]: volume for volume in pod["volumes"]}
    for mount in container["volumeMounts"]:
        path, volume = mount["mountPath"], volumes.get(mount["name"], {})
        if secret := volume.get("secret"):
            settings.secrets = {f"{path}/{item['path']}": item["key"] for item in secret["items"]}
            settings.secret_access = secret["defaultMode"], group
        elif "emptyDir" in volume:
            settings.scratch.append(path)
        else:
            settings.volumes.append((path, (0, group), 0o2775))

    ports = {port["name"]: port["containerPort"] for port in container["ports"]}
    settings.probes = [kubelet_probe(probe, ports) for key, probe in container.items() if key.endswith("Probe")]
    return settings


def kubernetes(site):
    service, seed = yaml.safe_load_all((DEPLOY / "kubernetes/seed.yaml").read_text())
    workers = yaml.safe_load((DEPLOY / "kubernetes/workers.yaml").read_text())
    pods = [owner["spec"]["template"] for owner in (seed, workers)]
    require(service["spec"]["selector"] == pods[0]["metadata"]["labels"], "the service does not select the seed")
    words = pods[0]["spec"]["containers"][0]["args"]
    require(int(words[words.index("--akka-port") + 1]) in [port["port"] for port in service["spec"]["ports"]],
            "the service does not carry the seed's Akka port")
    return service["metadata"]["name"], *(read_pod(pod["spec"], site.image) for pod in pods)


def read_unit(name, environment):
    lines = (DEPLOY / "systemd" / name).read_text().replace("\\\n", " ").splitlines()
    pairs = [line.split("=", 1) for line in lines if "=" in line and not line.startswith("#")]
    unit, user = dict(pairs), (DYNAMIC_USER, DYNAMIC_USER)
    secrets = f"/run/credentials/{name}"
    own = dict(value.split("=", 1) for key, value in pairs if key == "Environment")
    environment = {**own, **environment, "CREDENTIALS_DIRECTORY": secrets}
    volumes = []
    if "StateDirectory" in unit:
        environment["STATE_DIRECTORY"] = f"/var/lib/{unit['StateDirectory']}"
        volumes.append((environment["STATE_DIRECTORY"], user, 0o755))
    loaded = [value.split(":") for key, value in pairs if key == "LoadCredential"]
    return Settings(
        [Template(word).substitute(environment) for word in shlex.split(unit["ExecStart"])], environment, user,
        ["/tmp"], {f"{secrets}/{file}": Path(source).name for file, source in loaded}, (0o440, DYNAMIC_USER), volumes)


def systemd(_):
    return ("farm01", read_unit("texcluster-seed.service", {}),
            read_unit("texcluster-worker.service", {"SEED": "https://farm01:7070"}))
