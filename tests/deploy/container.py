"""A stand-in for a container: an address, a read-only root, a user, and the command as process 1."""
import dataclasses
import os
import shutil
import subprocess
from pathlib import Path

from farm import PATIENCE, wait_for
from network import run


@dataclasses.dataclass
class Settings:
    """A node as a deployment's files describe it."""
    command: list
    environment: dict
    user: tuple
    scratch: list
    # For each path inside, the name of a file that `cluster init` makes.
    secrets: dict
    # The mode and group of those files. Root owns them.
    secret_access: tuple
    # The path, owner and mode of each folder that outlives the container.
    volumes: list
    probes: list = dataclasses.field(default_factory=list)


class Container:
    def __init__(self, site, folder, settings, machine):
        self.settings, self.machine = settings, machine
        self.root, self.log = folder / "root", folder / "log"
        self.process = None
        self._lay_system(site)
        for path in settings.scratch:
            run("mount", "-t", "tmpfs", "scratch", self._make(path))
        self.volumes = []
        for path, owner, mode in settings.volumes:
            volume = folder / f"volume{len(self.volumes)}"
            volume.mkdir()
            os.chown(volume, *owner)
            volume.chmod(mode)
            run("mount", "--bind", volume, self._make(path))
            self.volumes.append(volume)

    def _make(self, path):
        inside = self.root / str(path).lstrip("/")
        inside.mkdir(parents=True, exist_ok=True)
        return inside

    def _lay_system(self, site):
        """Root owns all of it, so the node's user can write nowhere but in its scratch folders and volumes."""
        self._make("/proc")
        self._make("/etc").joinpath("passwd").write_text("root:x:0:0::/root:/bin/sh\n")
        (self.root / "etc/hosts").touch()
        run("mount", "--bind", "/etc/hosts", self.root / "etc/hosts")
        run("mount", "--rbind", "/dev", self._make("/dev"))
        for path in filter(os.path.exists, ["/usr", "/bin", "/lib", "/lib64"]):
            run("mount", "--bind", "-o", "ro", path, self._make(path))
        runtime = Path(shutil.which("dotnet")).resolve().parent
        run("mount", "--bind", "-o", "ro", runtime, self._make("/usr/share/dotnet"))
        run("mount", "--bind", "-o", "ro", site.program.parent, self._make(site.image.installed))

    def give(self, keys):
        """Each secret is a link, as in a Kubernetes volume."""
        mode, group = self.settings.secret_access
        for path, name in self.settings.secrets.items():
            path = Path(path)
            file = Path(shutil.copy(keys / name, self._make(path.parent / "..data") / path.name))
            os.chown(file, 0, group)
            file.chmod(mode)
            link = file.parent.parent / path.name
            link.unlink(missing_ok=True)
            link.symlink_to(f"..data/{path.name}")

    def inside(self, command):
        user, group = self.settings.user
        variables = [f"{name}={value}" for name, value in self.settings.environment.items()]
        return [*self.machine.enter, "unshare", "--pid", "--fork", "--mount-proc", f"--root={self.root}",
                f"--setuid={user}", f"--setgid={group}", "env", "-i", *variables, *command]

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.inside(self.settings.command), stdout=subprocess.DEVNULL, stderr=log)

    def stop(self, signal):
        """Returns the exit code."""
        if self.process.poll() is None:
            children = ["pgrep", "--parent", str(self.process.pid)]
            os.kill(int(wait_for("process 1", lambda: subprocess.run(children, capture_output=True).stdout)), signal)
        return self.process.wait(PATIENCE)

    def count(self, event):
        return self.log.read_text().count(f" event={event}")
