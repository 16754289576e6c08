"""End-to-end cases: a program beside its expected output, run in several modes that must agree."""

import os
import shlex
import shutil
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from support import (BASALT, BUILD, EXTENSIONS, ROOT, RUNTIME_HEADERS, RUNTIME_LIBRARIES,
                     SANITIZER_FLAGS, STRICT_FLAGS, SYSTEM_LIBRARIES, Result, Scratch, Test,
                     assert_same_lines, assert_same_text, decode, name_of, path_with, trimmed_lines)

SOURCE_SUFFIXES = {*EXTENSIONS.values(), ".dib", ".tiny", ".nlab"}
# Outside the case's folder, which a program may list.
EXECUTABLE = "../program.exe"
C_FILE = "../program.c"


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

    def start(self, scratch: Scratch, *command: str | Path) -> Result:
        """A program that chains to another finds basalt on the PATH."""
        return scratch.run(*command, *self.words(".argv"), stdin=self.part(".in"),
                           env=path_with(BUILD))

    def host_files(self) -> list[str]:
        flags = [word for flag in self.words(".flags") for word in flag.split("=", 1)]
        return [value for flag, value in zip(flags, flags[1:]) if flag == "--link"]


def programs_in(folder: Path) -> list[Program]:
    """A .txt file may be data, so it counts only if it has an expected output."""
    return [Program(path) for path in sorted(folder.rglob("*"))
            if path.suffix.lower() in SOURCE_SUFFIXES
            or (path.suffix == ".txt" and Program(path).has_output())]


Mode = Callable[[Program, Scratch], Result]


def run_in_memory(program: Program, scratch: Scratch) -> Result:
    return program.start(scratch, BASALT, "run", *program.words(".flags"), program.source.name)


def after(translation: Result, run: Result) -> Result:
    return Result(run.status, run.output, translation.errors + run.errors)


def run_built(program: Program, scratch: Scratch) -> Result:
    """basalt would hide a fault in its use of the precompiled runtime, by compiling the text."""
    translation = program.translate(scratch, "build", "-o", EXECUTABLE)
    if translation.status:
        return translation
    if not {"CC", "CFLAGS", "LDFLAGS"} & os.environ.keys():
        executable = (scratch.folder / EXECUTABLE).read_bytes()
        assert b"runtime.core.run.c." in executable, "the precompiled runtime was not used"
    return after(translation, program.start(scratch, EXECUTABLE))


@dataclass(frozen=True)
class Emitted:
    """The mode in which the test compiles the C itself, and allows no warning."""

    options: list[str]
    compiler: list[str]
    libraries: list[str]
    emulator: tuple[str, ...] = ()

    def __call__(self, program: Program, scratch: Scratch) -> Result:
        translation = program.translate(scratch, "emit", *self.options, "-o", C_FILE)
        if translation.status:
            return translation
        scratch.run(*self.compiler, *STRICT_FLAGS, "-o", EXECUTABLE, C_FILE, *program.host_files(),
                    *self.libraries).expect(errors="")
        return after(translation, program.start(scratch, *self.emulator, EXECUTABLE))


IN_MEMORY: dict[str, Mode] = {"run": run_in_memory}
# Some warnings need the optimiser. The runtime has had it already, so its text goes without.
WITH_LIBRARY: dict[str, Mode] = {
    **IN_MEMORY,
    "emit": Emitted([], ["cc", "-O1", *SANITIZER_FLAGS, RUNTIME_HEADERS], RUNTIME_LIBRARIES),
}
# The last two would show the sanitizers no code that they have not seen.
EVERY_MODE: dict[str, Mode] = WITH_LIBRARY if SANITIZER_FLAGS else {
    **WITH_LIBRARY,
    "build": run_built,
    "emit --standalone": Emitted(["--standalone"], ["cc"], SYSTEM_LIBRARIES),
}


def check_expectations(program: Program, result: Result) -> None:
    messages = decode(program.part(".err")).splitlines()
    for message in [line for line in messages if line] or [""]:
        result.expect(status=int(program.part(".status") or 0), errors=message)
    assert_same_lines(trimmed_lines(result.output), trimmed_lines(decode(program.part(".out"))))


def files_in(folder: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def run_in_copy(program: Program, mode: Mode, scratch: Scratch) -> tuple[Result, dict[str, bytes]]:
    """Also returns the files that the program wrote."""
    copy = Scratch(scratch.folder / "case")
    program.copy_to(copy)
    before = files_in(copy.folder)
    result = mode(program, copy)
    written = {str(path.relative_to(copy.folder)): path.read_bytes()
               for path, _ in files_in(copy.folder).items() - before.items()}
    shutil.rmtree(copy.folder)
    return result, written


def check_case(program: Program, modes: Mapping[str, Mode], scratch: Scratch) -> None:
    """The expected output ignores trailing blanks, but the modes must agree byte for byte."""
    first: tuple[Result, dict[str, bytes]] | None = None
    for name, mode in modes.items():
        try:
            result, written = run_in_copy(program, mode, scratch)
            check_expectations(program, result)
            first_result, first_written = first = first or (result, written)
            assert_same_text(result.output, first_result.output)
            assert_same_text(result.errors, first_result.errors)
            differing = {file for file, _ in written.items() ^ first_written.items()}
            assert not differing, f"the modes differ in the files {sorted(differing)}"
        except AssertionError as error:
            arguments = shlex.join([*program.words(".flags"), program.source.name])
            raise AssertionError(f"basalt {name} {arguments}: {error}") from None


def all_cases() -> list[Program]:
    programs = programs_in(ROOT / "tests/cases") + programs_in(ROOT / "samples")
    return [program for program in programs if program.has_output()]


def collect(modes: Mapping[str, Mode]) -> Iterator[Test]:
    for program in all_cases():
        yield Test(name_of(program.source), partial(check_case, program, modes))
