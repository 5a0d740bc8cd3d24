"""What the Dockerfile says, and its build, done with this machine's SDK."""
import json
import shutil
import subprocess
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
DEPLOY = CHECKOUT / "deploy"


class Image:
    def __init__(self):
        stages = (DEPLOY / "Dockerfile").read_text().split("\nFROM ")[1:]
        self.building, self.final = (
            [line.split(" ", 1) for line in stage.splitlines()[1:] if line and not line.startswith("#")]
            for stage in stages)
        final = dict(self.final)
        self.user, self.group = map(int, final["USER"].split(":"))
        self.entrypoint = json.loads(final["ENTRYPOINT"])
        self.environment = dict(rest.split("=", 1) for word, rest in self.final if word == "ENV")
        _, self.built, self.installed = final["COPY"].split()

    def build(self, root):
        """Follows the first stage under a folder, and returns the folder that the second copies."""
        patterns = (CHECKOUT / ".dockerignore").read_text().split()
        ignore = shutil.ignore_patterns(*(pattern.removeprefix("**/") for pattern in patterns))
        for word, rest in self.building:
            if word == "WORKDIR":
                folder = root / rest.lstrip("/")
            elif word == "COPY":
                *sources, target = rest.split()
                (folder / target).mkdir(parents=True, exist_ok=True)
                for source in (CHECKOUT / source for source in sources):
                    if source.is_dir():
                        shutil.copytree(source, folder / target, ignore=ignore, dirs_exist_ok=True)
                    else:
                        shutil.copy(source, folder / target)
            elif word == "RUN":
                subprocess.run(rest, shell=True, cwd=folder, check=True)
            else:
                raise SystemExit(f"The check does not know the instruction {word}.")
        return root / self.built.lstrip("/")

    def owner_of(self, folder):
        """The owner that the image gives a folder, and so a new volume that covers it."""
        for word, rest in self.final:
            words = rest.split()
            if word == "RUN" and words[:2] == ["install", "-d"] and words[-1] == folder:
                return int(words[words.index("-o") + 1]), int(words[words.index("-g") + 1])
        return 0, 0
