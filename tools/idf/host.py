"""Builds a back end for this host with the harness in tests/idf/, runs it, and lints it."""

from pathlib import Path

from compile import WARNINGS, compile_files, include_flags
from run import ROOT, Failure, in_parallel, run
from sdk import Target

TESTS = ROOT / "tests/idf"
# GCC then announces each memory access to tests/idf/harness/registers.c. Its runtime is not linked.
TRACE = ["-fsanitize=thread", "--param=tsan-instrument-func-entry-exit=0", "-Wno-tsan"]


def preprocessor_flags(target: Target) -> list[str]:
    # The PARLIO driver's private header, which the register test includes, needs the second.
    folders = [TESTS / "harness/libc",
               target.sdk.path / "components/esp_driver_bitscrambler/include"]
    return ["-std=gnu17", "-DESP_PLATFORM", "-D_GNU_SOURCE", *include_flags(target, on_host=True),
            *(f"-isystem{folder}" for folder in folders), "-include", "sys/types.h",
            "-D__XTENSA__" if target.has("IDF_TARGET_ARCH_XTENSA") else "-D__riscv"]


def test_sources(target: Target, back_end: Path) -> list[Path]:
    own = sorted(TESTS.glob(f"{back_end.name}*.c"))
    if not own:
        raise Failure(f"{back_end.name}/ is not tested; add tests/idf/{back_end.name}_test.c")
    shared = sorted(TESTS.glob("gdma*.c")) if target.has("SOC_GDMA_SUPPORTED") else []
    return [*own, *shared, *sorted(TESTS.glob("harness/*.c"))]


def run_register_test(target: Target, firmware: list[Path], back_end: Path) -> str:
    folder = target.work / "host"
    command = ["gcc", *preprocessor_flags(target), *WARNINGS, "-O1", "-g", "-fno-pie",
               "-fstrict-volatile-bitfields"]
    tests = [*test_sources(target, back_end), ROOT / "tests/support/testing.c"]
    objects = compile_files([*command, *TRACE, "-include", TESTS / "harness/cpu.h"], firmware, folder)
    objects |= compile_files(command, tests, folder)

    program = folder / "register_test"
    registers = target.sdk.path / f"components/soc/{target.soc}/ld/{target.soc}.peripherals.ld"
    # The program and its heap lie above the SoC's addresses, which the harness maps.
    run(["gcc", "-no-pie", "-Wl,-Ttext-segment=0x70000000", *objects.values(),
         registers, "-lcmocka", "-lm", "-o", program])
    return f"{run([program], timeout=120).count('[       OK ]')} tests"


def lint(target: Target, sources: list[Path]) -> None:
    # Or clang's stdatomic.h would hand over to the SDK's, which needs the SoC's libc behind it.
    flags = [*preprocessor_flags(target), "-ffreestanding"]
    # One file a run: clang-tidy 14 carries its va_list state over from file to file.
    in_parallel(lambda path: run(["clang-tidy", "--quiet", path, "--", *flags]), sources)
