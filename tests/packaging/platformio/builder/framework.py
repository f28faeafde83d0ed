"""Either framework is the simulated board, at -Os and without unused sections."""

import os

from SCons.Script import DefaultEnvironment

env = DefaultEnvironment()
env.Append(CCFLAGS=["-Os", "-ffunction-sections", "-fdata-sections", "-Wall", "-Wextra", "-Werror"],
           LINKFLAGS=["-Wl,--gc-sections"])
env.Append(LINKFLAGS=[f"-fsanitize={names}" for names in os.environ["HUBSTREAM_SANITIZE"].split()])
# Last on the line, so that they add only what the library lacks: main() and the simulated board.
env.Append(LIBS=[env.File(f"{os.environ['HUBSTREAM_BUILD']}/lib{name}.a")
                 for name in ("hubstream_main", "hubstream")] + ["m"])
