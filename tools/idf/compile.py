"""Compiling our files against the SDK's headers, for a SoC or for this host."""

import os
import re
from pathlib import Path

from run import ROOT, Failure, in_parallel, run
from sdk import Target

WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]


def firmware_sources(target: Target) -> list[Path]:
    """With the other SoCs' back ends, since Arduino compiles everything."""
    sources = target.sources
    for folder in back_end_folders():
        if not set(folder.glob("*.c")) <= set(sources):
            raise Failure(f"cmake/component.cmake leaves {folder.name}/ out")
    return sources


def back_end_folders() -> list[Path]:
    return sorted({path.parent for path in ROOT.glob("*/*.c")
                   if "hs_bus_t hs_bus_native =" in path.read_text()})


def include_flags(target: Target, on_host: bool = False) -> list[str]:
    """The SDK's folders become system folders, since its headers do not meet our warnings."""
    flags = []
    for path in (Path(word[2:]) for word in target.command if word.startswith("-I")):
        is_ours = path.is_relative_to(ROOT) and not path.is_relative_to(target.work)
        # This one wraps the SoC's libc, and must not hide the host's.
        comes_last = on_host and path.name == "platform_include"
        flags += ["-I" if is_ours else "-idirafter" if comes_last else "-isystem", str(path)]
    return flags


def cross_command(target: Target, optimization: str) -> list[str]:
    # Jump tables stay allowed, since not every build system forbids them as ESP-IDF's does.
    kept = [word for word in target.command if word.startswith(("@", "-D", "-m", "-s", "--s"))]
    return [target.description["c_compiler"], *kept, *include_flags(target), *WARNINGS,
            optimization, "-ffunction-sections", "-fdata-sections", "-fstrict-volatile-bitfields",
            "-fcallgraph-info=su"]


def dependencies(obj: Path) -> list[Path]:
    rule = obj.with_suffix(".d").read_text().replace("\\\n", " ").partition(": ")[2]
    names = re.findall(r"(?:\\ |\S)+", rule)
    return [Path(os.path.normpath(name.replace("\\ ", " "))) for name in names]


def compile_file(command: list[str], source: Path, folder: Path) -> Path:
    """Returns the object, which is kept for as long as the command and the files stay the same."""
    obj = folder / "-".join(source.relative_to(ROOT).with_suffix(".o").parts)
    stamp = obj.with_suffix(".command")
    if stamp.exists() and stamp.read_text() == repr(command):
        made = stamp.stat().st_mtime
        if all(path.exists() and path.stat().st_mtime < made for path in dependencies(obj)):
            return obj
    folder.mkdir(parents=True, exist_ok=True)
    stamp.unlink(missing_ok=True)
    run([*command, "-MD", "-c", source, "-o", obj])
    stamp.write_text(repr(command))
    return obj


def compile_files(command: list[str], sources: list[Path], folder: Path) -> dict[Path, Path]:
    objects = in_parallel(lambda path: compile_file(command, path, folder), sources)
    return dict(zip(sources, objects))


def check_requirements(target: Target, objects: dict[Path, Path]) -> None:
    """A header that comes only through another component's requirements may be gone tomorrow."""
    components = target.sdk.path / "components"
    for obj in objects.values():
        used = dependencies(obj)
        owners = {str(path): path.relative_to(components).parts[0]
                  for path in used if path.is_relative_to(components)}
        for file in (path for path in used if path.is_relative_to(ROOT)):
            for header in re.findall(r'^#include "(.+)"', file.read_text(), re.MULTILINE):
                found = {owner for path, owner in owners.items() if path.endswith("/" + header)}
                if found and not found & target.required:
                    raise Failure(f"{file.relative_to(ROOT)} includes {header}; add "
                                  f"{min(found)} to what cmake/component.cmake requires")


def check_refusal(target: Target, reason: str) -> None:
    """By the component for ESP-IDF, and by the preprocessor for Arduino."""
    preprocess: list[str | Path] = ["gcc", "-E", "-I", target.work / "config", "-I",
                                    target.sdk.path / "components/esp_common/include", "esp/sdk.h"]
    for attempt in (target.configure, lambda: run(preprocess)):
        try:
            attempt()
        except Failure as failure:
            if reason not in " ".join(str(failure).split()):
                raise
        else:
            raise Failure(f"a build for the {target.soc} is not refused")
