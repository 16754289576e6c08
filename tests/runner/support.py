"""What every kind of test shares: the project's paths, a scratch folder, and assertions."""

import difflib
import os
import re
import resource
import shlex
import shutil
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("BUILD", "build")
BASALT = BUILD / "basalt"

EXTENSIONS = {
    "dartmouth": ".bas", "dartmouth4": ".bas", "ecma55": ".bas", "msbasic": ".bas",
    "gwbasic": ".bas",
    "db12": ".db12", "db14": ".db14", "tinyscript": ".ts", "nlab": ".nlb",
}
STRICT_FLAGS = ["-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror"]
RUNTIME_HEADERS = f"-I{ROOT}/runtime/include"
SYSTEM_LIBRARIES = ["-lmpfr", "-lgmp", "-lm", "-ldl"]
RUNTIME_LIBRARIES = [str(BUILD / "libbasalt-runtime.a"), *SYSTEM_LIBRARIES]
SANITIZER_FLAGS = [flag for flag in shlex.split(os.environ.get("CFLAGS", ""))
                   if flag.startswith("-fsanitize")]

# AddressSanitizer says this when a program ends from very deep recursion. It is no finding.
DEEP_STACK_NOTICE = re.compile(r"==\d+==WARNING: ASan is ignoring requested __asan_handle_no_return"
                               r".*\nFalse positive.*\nFor details.*\n")

# Only a hang takes this long. No test measures speed.
HANG_SECONDS = 600


class Skip(Exception):
    """The test cannot run on this machine or with this build."""


@dataclass(frozen=True)
class Result:
    status: int  # negative: killed by that signal
    output: str
    errors: str

    def expect(self, status: int = 0, output: str | None = None,
               errors: str | None = None) -> "Result":
        """Asserts the status, all of the output, and a part of the errors; "" means no errors."""
        assert self.status == status, f"status {self.status}, not {status}\n{self.errors[:2000]}"
        if output is not None:
            assert_same_text(self.output, output)
        if errors:
            assert errors in self.errors, f"standard error lacks {errors!r}\n{self.errors[:2000]}"
        elif errors is not None:
            assert not self.errors, f"standard error is not empty\n{self.errors[:2000]}"
        return self


@dataclass(frozen=True)
class Scratch:
    """An empty folder that is removed after the test. Commands run in it."""

    folder: Path

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run(self, *command: str | Path, stdin: str | bytes = b"",
            env: Mapping[str, str] | None = None, merge_errors: bool = False,
            address_space: int | None = None, stack: int | None = None) -> Result:
        """`env` adds to the environment. The last two are `ulimit -v` and `-s`, in bytes."""
        if address_space and SANITIZER_FLAGS:
            raise Skip("the sanitizers need terabytes of address space")
        limits = partial(set_limits, address_space, stack)
        done = subprocess.run(
            command, cwd=self.folder, env={**os.environ, **(env or {})}, timeout=HANG_SECONDS,
            input=stdin.encode() if isinstance(stdin, str) else stdin, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if merge_errors else subprocess.PIPE, check=False,
            preexec_fn=limits if address_space or stack else None)
        errors = DEEP_STACK_NOTICE.sub("", decode(done.stderr or b""))
        return Result(done.returncode, decode(done.stdout), errors)

    def basalt(self, *arguments: str | Path, stdin: str | bytes = b"") -> Result:
        return self.run(BASALT, *arguments, stdin=stdin)


@dataclass(frozen=True)
class Test:
    """`body` fails by raising. It may return the number of checks that it stands for."""

    name: str
    body: Callable[[Scratch], int | None]


def set_limits(address_space: int | None, stack: int | None) -> None:
    for limit, size in (resource.RLIMIT_AS, address_space), (resource.RLIMIT_STACK, stack):
        if size:
            resource.setrlimit(limit, (size, size))


def decode(data: bytes) -> str:
    return data.decode(errors="backslashreplace")


def path_with(folder: Path) -> dict[str, str]:
    """An environment in which the folder's commands come first."""
    return {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}


def need(program: str) -> str:
    """Returns the name, or skips the test if no such program is installed."""
    if not shutil.which(program):
        raise Skip(f"{program} is not installed")
    return program


def name_of(path: Path) -> str:
    return str(path.relative_to(ROOT)).removeprefix("tests/")


def trimmed_lines(text: str) -> list[str]:
    return [line.rstrip() for line in text.splitlines()]


def assert_same_lines(actual: Sequence[str], expected: Sequence[str]) -> None:
    difference = difflib.unified_diff(expected, actual, "expected", "actual", lineterm="", n=2)
    assert actual == expected, "\n".join(list(difference)[:40])


def assert_same_text(actual: str, expected: str) -> None:
    assert_same_lines(actual.split("\n"), expected.split("\n"))
