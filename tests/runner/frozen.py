"""C that the released basalt emitted still compiles without a warning, and behaves as it did."""

from collections.abc import Iterator
from functools import partial

from cases import EXECUTABLE, Program, check_case
from support import (ROOT, RUNTIME_HEADERS, RUNTIME_LIBRARIES, SANITIZER_FLAGS, STRICT_FLAGS,
                     Result, Scratch, Test, name_of)


def compile_and_run(program: Program, scratch: Scratch) -> Result:
    scratch.run("cc", *STRICT_FLAGS, "-O2", *SANITIZER_FLAGS, RUNTIME_HEADERS, "-o", EXECUTABLE,
                program.source.name, *RUNTIME_LIBRARIES).expect(errors="")
    return program.start(scratch, EXECUTABLE)


def collect() -> Iterator[Test]:
    for source in sorted(ROOT.glob("tests/frozen/*/*.c")):
        yield Test(name_of(source),
                   partial(check_case, Program(source), {"once emitted": compile_and_run}))
