"""Standalone C on other systems: each target's compiler builds the cases, and they run there."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from cases import Emitted, Program, all_cases, check_case
from support import ROOT, Result, Scratch, Skip, Test, name_of, need


# DUMBBASIC needs GMP, of which only the build for this machine is at hand.
NEEDS_GMP = {".db12", ".db14"}
# What a program says when it meets a limit of the platform.
LACKS_A_SERVICE = "on this system|this platform has no|Function not implemented"
LACKS_A_STACK_TOO = f"{LACKS_A_SERVICE}|call depth limit"


@dataclass(frozen=True)
class Target:
    compiler: list[str]
    emulator: tuple[str, ...] = ()
    excuse: str | None = None  # a pattern
    unfit: tuple[str, ...] = ()  # cases that meet a limit which a program cannot notice


TARGETS = {
    "musl": Target(["musl-gcc"]),
    "windows": Target(["x86_64-w64-mingw32-gcc"], ("wine64",), LACKS_A_SERVICE),
    "wasi": Target(["clang", "--target=wasm32-wasi"],
                   ("node", "--no-warnings", str(ROOT / "tests/runner/wasi.mjs")),
                   LACKS_A_STACK_TOO),
    "aarch64": Target(["aarch64-linux-gnu-gcc"], ("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu")),
    # ISO C cannot list a folder, to find a file whose name is in other capitals.
    "iso": Target(["cc", "-DBASALT_ISO_C"], (), LACKS_A_STACK_TOO, ("records.bas",)),
}


def run_on(target: Target, program: Program, scratch: Scratch) -> Result:
    mode = Emitted(["--standalone"], [*target.compiler, "-O1"], ["-lm"], target.emulator)
    result = mode(program, scratch)
    if target.excuse and not program.part(".status") and re.search(target.excuse, result.errors):
        raise Skip(result.errors.splitlines()[-1])
    return result


def check_target(target: Target, program: Program, scratch: Scratch) -> None:
    for command in target.compiler[0], *target.emulator[:1]:
        need(command)
    check_case(program, {"emit --standalone": partial(run_on, target)}, scratch)


def collect() -> Iterator[Test]:
    for name, target in TARGETS.items():
        for program in all_cases():
            if program.source.suffix not in NEEDS_GMP and program.source.name not in target.unfit:
                yield Test(f"{name}:{name_of(program.source)}",
                           partial(check_target, target, program))
