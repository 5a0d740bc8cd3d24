"""Builds Probe/StartupHook.cs, and asks the nodes that have loaded it what memory they hold."""
import json
import socket
import subprocess
from pathlib import Path

from farm import PATIENCE, require


class Probe:
    def __init__(self, folder):
        project = Path(__file__).parent / "Probe"
        built = subprocess.run(["dotnet", "build", project, "-c", "Release", "-o", folder, "--disable-build-servers"],
                               capture_output=True, text=True)
        require(built.returncode == 0, f"the probe did not build: {built.stdout}")
        self.folder = folder
        self.environment = {"DOTNET_STARTUP_HOOKS": str(folder / "TexCluster.Probe.dll")}

    def read(self, pid):
        """The bytes of each kind of memory."""
        return self._ask(pid, "")

    def leak(self, pid, kind, size):
        self._ask(pid, f"{kind},{size}")

    def _ask(self, pid, request):
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(PATIENCE)
            connection.connect(str(self.folder / str(pid)))
            connection.sendall(f"{request}\n".encode())
            return json.load(connection.makefile())
