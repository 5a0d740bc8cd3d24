"""Machines as network namespaces on one bridge."""
import itertools
import os
import subprocess
import time

BRIDGE = "farm"
SUBNET = "10.77.0"


def run(*words, text=None):
    subprocess.run([str(word) for word in words], input=text, text=True, check=True)


class Network:
    """The bridge. This script and its clients stand on it, where no partition falls."""

    def __init__(self):
        if os.getpid() != 1:
            raise SystemExit("Start this through tests/faults/run, which keeps it off the machine's own network.")
        run("ip", "link", "set", "lo", "up")
        run("ip", "link", "add", "name", BRIDGE, "type", "bridge")
        run("ip", "address", "add", f"{SUBNET}.1/24", "dev", BRIDGE)
        run("ip", "link", "set", BRIDGE, "up")
        self.numbers = itertools.count(2)

    def add_machine(self):
        return Machine(next(self.numbers))


class Machine:
    def __init__(self, number):
        self.address = f"{SUBNET}.{number}"
        self.holder = subprocess.Popen(["unshare", "--net", "sleep", "infinity"])
        namespace = f"/proc/{self.holder.pid}/ns/net"
        while os.readlink(namespace) == os.readlink("/proc/self/ns/net"):
            time.sleep(0.01)
        self.enter = ["nsenter", f"--net={namespace}"]
        cable = f"cable{number}"
        run("ip", "link", "add", "name", cable, "type", "veth", "peer", "name", "eth0", "netns", self.holder.pid)
        run("ip", "link", "set", cable, "master", BRIDGE, "up")
        run(*self.enter, "ip", "-batch", "-",
            text=f"link set lo up\naddress add {self.address}/24 dev eth0\nlink set eth0 up\n")

    def partition(self, peer=f"{SUBNET}.0/24"):
        """Drops packets in silence, as a broken switch does."""
        run(*self.enter, "nft", "-f", "-", text=f"""
            table ip cut {{
                chain inward {{ type filter hook input priority 0; iifname eth0 ip saddr {peer} drop; }}
                chain outward {{ type filter hook postrouting priority 0; oifname eth0 ip daddr {peer} drop; }}
            }}""")

    def heal(self):
        run(*self.enter, "nft", "flush", "ruleset")
