"""The pio command, with no network."""

import os
import sys

from platformio.__main__ import main
from platformio.package.manifest.schema import ManifestSchema


def refuse_network(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname"):
        raise RuntimeError(f"pio tried to reach the network: {arguments}")


sys.addaudithook(refuse_network)
os.environ["PLATFORMIO_SETTING_ENABLE_TELEMETRY"] = "no"
os.environ["PLATFORMIO_DISABLE_UPGRADE_CHECK"] = "true"
# The schema would download the list of licences.
ManifestSchema.load_spdx_licenses = staticmethod(lambda: {"licenses": [{"licenseId": "MIT"}]})
sys.exit(main())
