"""An installed ESP-IDF, and what its own build system makes of an example."""

import json
import os
import shlex
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any

from run import ROOT, Failure, run


class Sdk:
    def __init__(self) -> None:
        if not os.environ.get("IDF_PATH") or not shutil.which("idf.py"):
            raise Failure("no ESP-IDF in this shell; install 5.5 or later and source its export.sh")
        self.path = Path(os.environ["IDF_PATH"]).resolve()
        self.name = run(["idf.py", "--version"]).split()[-1]
        self.work = ROOT / "build-idf" / self.name


class Target:
    """An example for one SoC, with options on top of its own, as one of its components sees it."""

    def __init__(self, sdk: Sdk, example: str, soc: str, name: str, options: list[str],
                 component: str = "hubstream") -> None:
        self.component_name = component
        self.sdk = sdk
        self.folder = ROOT / "examples" / example
        self.soc = soc
        self.options = options
        self.work = sdk.work / f"{example}-{soc}-{name}"

    def configure(self) -> None:
        """Starts from the defaults again when they change, which the SDK does not."""
        own = [*sorted(self.folder.glob("sdkconfig.defaults*")), ROOT / "Kconfig"]
        key = repr([self.sdk.path, self.options, *(path.read_text() for path in own)])
        stamp, options = self.work / "configured", self.work / "options"
        if stamp.exists() and stamp.read_text() == key:
            run(["cmake", "--build", self.work, "--target", "build.ninja"])
            return
        self.work.mkdir(parents=True, exist_ok=True)
        (self.work / "sdkconfig").unlink(missing_ok=True)
        options.write_text("".join(f"CONFIG_{option}=y\n" for option in self.options))
        run(["idf.py", "--no-hints", "-C", self.folder, "-B", self.work, "-G", "Ninja",
             f"-DIDF_TARGET={self.soc}", f"-DSDKCONFIG={self.work / 'sdkconfig'}",
             f"-DSDKCONFIG_DEFAULTS=sdkconfig.defaults;{options}", "reconfigure"])
        stamp.write_text(key)

    def _read(self, name: str) -> Any:
        return json.loads((self.work / name).read_text())

    @cached_property
    def description(self) -> dict[str, Any]:
        self.configure()
        config = self._read("config/sdkconfig.json")
        for option in self.options:
            # An option that this version lacks is absent, and one that it refuses is false.
            if config.get(option) is False:
                raise Failure(f"the SDK's Kconfig does not allow {option} on {self.soc}")
        return dict(self._read("project_description.json"))

    @property
    def component(self) -> dict[str, list[str]]:
        return dict(self.description["build_component_info"][self.component_name])

    @property
    def sources(self) -> list[Path]:
        return [Path(name) for name in self.component["sources"]]

    @property
    def required(self) -> set[str]:
        return {*self.component["priv_reqs"], *self.description["common_component_reqs"]}

    @cached_property
    def command(self) -> list[str]:
        """The SDK's command for one of our files."""
        source = str(self.sources[0])
        return next(shlex.split(entry["command"]) for entry in self._read("compile_commands.json")
                    if entry["file"] == source)

    def has(self, option: str) -> bool:
        return bool(self.description and self._read("config/sdkconfig.json").get(option))

    @cached_property
    def image(self) -> Path:
        """Links the example. A warning about one of our files is a failure."""
        name = self.description["app_elf"]
        output = run(["cmake", "--build", self.work, "--target", name])
        for line in output.splitlines():
            if "warning:" in line and not line.startswith(str(self.sdk.path)):
                raise Failure(output)
        return self.work / str(name)
