"""Has a .NET process collect its garbage, through the runtime's diagnostics socket."""
import socket
import struct
import time
from pathlib import Path

HEADER = struct.Struct("<14sHBBH")
EVENT_PIPE, STOP, START = 2, 1, 3
# Listening to the runtime with this keyword makes it run one full, blocking collection.
HEAP_COLLECT = 0x800000


def collect_garbage(pid, temporary_folder):
    path = max(Path(temporary_folder).glob(f"dotnet-diagnostic-{pid}-*-socket"), key=lambda each: each.stat().st_mtime)
    provider = "Microsoft-Windows-DotNETRuntime\0"
    # A buffer of 1 MB, the nettrace format, no rundown, and one provider at the informational level with no filter.
    request = struct.pack("<II?IQII", 1, 1, False, 1, HEAP_COLLECT, 4, len(provider))
    with socket.socket(socket.AF_UNIX) as events, socket.socket(socket.AF_UNIX) as control:
        session = ask(events, path, START, request + provider.encode("utf-16-le") + bytes(4))
        time.sleep(0.5)
        ask(control, path, STOP, session)
        while events.recv(1 << 16):
            pass


def ask(connection, path, command, payload):
    """Returns the session's id."""
    connection.settimeout(30)
    connection.connect(str(path))
    connection.sendall(HEADER.pack(b"DOTNET_IPC_V1", HEADER.size + len(payload), EVENT_PIPE, command, 0) + payload)
    answer = connection.recv(HEADER.size + 8, socket.MSG_WAITALL)
    if HEADER.unpack_from(answer)[3] != 0:
        raise OSError(f"the runtime refused command {command}")
    return answer[HEADER.size:]
