"""End-to-end cases: a program beside its expected output, run in each of the three modes."""

import shlex
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from support import (EXTENSIONS, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Result, Scratch, Test,
                     assert_same_lines, assert_same_text, decode, name_of, trimmed_lines)

SOURCE_SUFFIXES = {*EXTENSIONS.values(), ".dib", ".tiny", ".nlab"}
EXECUTABLE = "./case-executable"


@dataclass(frozen=True)
class Program:
    source: Path

    def part(self, suffix: str) -> bytes:
        path = self.source.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""

    def words(self, suffix: str) -> list[str]:
        return decode(self.part(suffix)).split()

    def has_output(self) -> bool:
        return self.source.with_suffix(".out").exists()

    def copy_to(self, scratch: Scratch) -> None:
        """Brings its data files too, and keeps what it writes out of the checkout."""
        shutil.copytree(self.source.parent, scratch.folder, dirs_exist_ok=True)

    def translate(self, scratch: Scratch, *command: str) -> Result:
        return scratch.basalt(*command, *self.words(".flags"), self.source.name)

    def host_files(self) -> list[str]:
        flags = [word for flag in self.words(".flags") for word in flag.split("=", 1)]
        return [value for flag, value in zip(flags, flags[1:]) if flag == "--link"]


def programs_in(folder: Path) -> list[Program]:
    """A .txt file may be data, so it counts only if it has an expected output."""
    return [Program(path) for path in sorted(folder.rglob("*"))
            if path.suffix.lower() in SOURCE_SUFFIXES
            or (path.suffix == ".txt" and Program(path).has_output())]


def run_in_memory(program: Program, scratch: Scratch) -> Result:
    return scratch.basalt("run", *program.words(".flags"), program.source.name,
                          *program.words(".argv"), stdin=program.part(".in"))


def run_executable(program: Program, scratch: Scratch, translation: Result) -> Result:
    run = scratch.run(EXECUTABLE, *program.words(".argv"), stdin=program.part(".in"))
    return Result(run.status, run.output, translation.errors + run.errors)


def run_built(program: Program, scratch: Scratch) -> Result:
    translation = program.translate(scratch, "build", "-o", EXECUTABLE)
    return translation if translation.status else run_executable(program, scratch, translation)


def run_emitted(program: Program, scratch: Scratch) -> Result:
    translation = program.translate(scratch, "emit", "--standalone", "-o", f"{EXECUTABLE}.c")
    if translation.status:
        return translation
    scratch.run("cc", *STRICT_FLAGS, "-O1", *SANITIZER_FLAGS, "-o", EXECUTABLE, f"{EXECUTABLE}.c",
                *program.host_files(), "-lmpfr", "-lgmp", "-lm").expect()
    return run_executable(program, scratch, translation)


def check_expectations(program: Program, result: Result) -> None:
    result.expect(status=int(program.part(".status") or 0))
    assert_same_lines(trimmed_lines(result.output), trimmed_lines(decode(program.part(".out"))))
    for line in decode(program.part(".err")).splitlines():
        assert line in result.errors, f"standard error lacks {line!r}\n{result.errors[:2000]}"


def check_case(program: Program, scratch: Scratch) -> None:
    """The expected output ignores trailing blanks, but the modes must agree byte for byte."""
    program.copy_to(scratch)
    outputs: list[str] = []
    for mode, run in ("run", run_in_memory), ("build", run_built), ("emit", run_emitted):
        try:
            result = run(program, scratch)
            check_expectations(program, result)
            outputs.append(result.output)
            assert_same_text(outputs[-1], outputs[0])
        except AssertionError as error:
            command = shlex.join([mode, *program.words(".flags"), program.source.name])
            raise AssertionError(f"basalt {command}: {error}") from None


def collect() -> Iterator[Test]:
    cases = programs_in(ROOT / "tests/cases") + programs_in(ROOT / "samples")
    for program in filter(Program.has_output, cases):
        yield Test(name_of(program.source), partial(check_case, program))
