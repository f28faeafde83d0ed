"""Sends a PPM's pixels with PyPI's sacn, after two other frames. It multicasts and broadcasts, so
it runs only where loopback is the one interface."""

import json
import subprocess
import sys
import time
from pathlib import Path

import sacn

links = json.loads(subprocess.check_output(["ip", "-json", "link", "show", "up"]))
assert [link["ifname"] for link in links if link] == ["lo"], "run this in a network namespace"

way, size = sys.argv[1], int(sys.argv[3])
pixels = Path(sys.argv[2]).read_bytes()[-size:]
starts = range(0, size, 510)

sender = sacn.sACNsender(bind_address="10.9.0.1", bind_port=0)
sender.manual_flush = True
sender.start()
for universe, _ in enumerate(starts, 1):
    sender.activate_output(universe)
    sender[universe].multicast = way == "multicast"
    sender[universe].destination = "10.9.0.1"
for frame in (pixels[::-1], bytes(size), pixels):
    for universe, start in enumerate(starts, 1):
        sender[universe].dmx_data = tuple(frame[start:start + 510])
    sender.flush()
    time.sleep(0.05)
sender.stop()
