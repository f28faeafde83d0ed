"""Running tools, several at a time."""

import os
import re
import subprocess
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[2]

Item = TypeVar("Item")
Result = TypeVar("Result")


class Failure(Exception):
    """A check that did not pass, with what to tell the user."""


def run(command: Sequence[str | Path], timeout: float | None = None, folder: Path = ROOT) -> str:
    """Returns all that the command printed."""
    try:
        done = subprocess.run(command, cwd=folder, text=True, errors="replace", timeout=timeout,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failure(f"{command[0]}: {error}") from error
    if done.returncode != 0:
        without_progress = re.sub(r"(?m)^\[\d+/\d+\] .*\n", "", done.stdout)
        raise Failure(f"{command[0]} ended with status {done.returncode}:\n{without_progress}")
    return done.stdout


def in_parallel(job: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(job, items))
