"""find_package() after an install, FetchContent from a git URL, and the demo after the manual's build."""

import os
import shlex
import unittest

from support import (BUILD, CMAKE, HERE, ROOT, SANITIZE, VERSION, ScratchTest, copy_project, run)


class HostPackage(ScratchTest):
    def consume(self, *options, own_flags=()):
        build = self.scratch / "build"
        run(CMAKE, "-S", HERE / "consumer", "-B", build, "-G", "Unix Makefiles", *options,
            "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON",  # which is how SDL would be found
            f"-DCMAKE_C_FLAGS={' '.join(own_flags)}")
        run(CMAKE, "--build", build, "--parallel", "2")
        self.assertEqual(run(build / "own_main"), "65535 0 0, 0 violations\n")
        self.assertIn("bar red: frames 1", run(build / "firmware", "--seconds", "0.1"))
        self.assertIn("1 2 3 65535\n", run(build / "own_names", "--seconds", "0.5"))

        lines = (build / "CMakeFiles/own_main.dir/flags.make").read_text().splitlines()
        flags = {line.split()[0]: shlex.split(line)[2:] for line in lines if line[:2] == "C_"}
        self.assertEqual(flags["C_DEFINES"] + flags["C_FLAGS"], list(own_flags))
        for word in flags["C_INCLUDES"]:
            self.assertRegex(word, "^-isystem$|/include$")
        self.assertNotIn("SDL", (build / "CMakeFiles/own_main.dir/link.txt").read_text())
        return build

    def test_find_package(self):
        run(CMAKE, "--install", BUILD, "--prefix", self.scratch / "staged")
        prefix = (self.scratch / "staged").rename(self.scratch / "moved")
        public = {path.name for folder in ("core/include", "adapters/include", "setup/include",
                                            "net/include", "tools/sim/include")
                  for path in (ROOT / folder).rglob("*.h")}
        self.assertEqual({path.name for path in prefix.rglob("*.h")}, public)
        symbols = run("nm", "--extern-only", "--defined-only", "-j", *prefix.rglob("*.a")).split()
        self.assertIn("hs_wall_new", symbols)
        self.assertEqual([name for name in symbols if not name.endswith(":")
                          and not name.startswith(("hs_", "__odr_asan"))], ["main"])
        if os.environ["HUBSTREAM_PROGRAM"] == "1":
            self.assertIn("sim", run(prefix / "bin/hubstream", "--help"))
        self.consume(f"-DCMAKE_PREFIX_PATH={prefix}", f"-DWANTED={VERSION};EXACT",
                     own_flags=SANITIZE)

    def test_fetch_content(self):
        repository = copy_project(self.scratch / "repository")
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@invalid",
               "-c", "commit.gpgsign=false"]
        run(*git, "init", "--initial-branch=main")
        run(*git, "add", ".")
        run(*git, "commit", "--message=The working tree")
        build = self.consume(f"-DREPOSITORY={repository.as_uri()}")

        self.assertIn("\nCMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
        self.assertFalse((build / "compile_commands.json").exists())
        run(CMAKE, "--install", build, "--prefix", self.scratch / "prefix")
        self.assertFalse((self.scratch / "prefix").exists())

    @unittest.skipUnless(os.environ["HUBSTREAM_PROGRAM"] == "1", "SDL may be absent")
    def test_the_demo_asks_for_the_program_in_a_build_without_it(self):
        project = copy_project(self.scratch / "project")
        run(CMAKE, "-S", project, "-B", project / "build", "-DHUBSTREAM_PROGRAM=OFF")
        # Nothing is installed, and the script stops where it would start to compile.
        (project / "tools/packages.sh").write_text(
            "BUILD_PACKAGES=(none)\ninstall_packages() { :; }\n"
            f'cmake() {{ [[ $1 != --build ]] || exit 0; {shlex.quote(CMAKE)} "$@"; }}\n')
        run(project / "tools/demo.sh")
        self.assertIn("HUBSTREAM_PROGRAM:BOOL=ON", (project / "build/CMakeCache.txt").read_text())


if __name__ == "__main__":
    unittest.main()
