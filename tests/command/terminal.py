"""Runs a command in a pseudo-terminal, types at it, and reads its screen through pyte."""

import contextlib
import fcntl
import functools
import json
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from support import Scratch, Skip

PATIENCE_SECONDS = 60
NO_DEVICES = {"DISPLAY": "", "WAYLAND_DISPLAY": "", "SDL_AUDIODRIVER": "none"}

# Debian installs pyte for the system's Python, which may not be the one that runs the tests.
RENDER = """
import json, sys, pyte
screen = pyte.Screen(int(sys.argv[1]), int(sys.argv[2]))
pyte.ByteStream(screen).feed(sys.stdin.buffer.read())
colours = [[f"{'bright ' * cell.bold}{cell.fg} on {cell.bg}".replace("bright ", "bright")
            for cell in map(screen.buffer[y].__getitem__, range(screen.columns))]
           for y in range(screen.lines)]
json.dump([[row.rstrip() for row in screen.display], colours,
           [screen.cursor.y, screen.cursor.x], screen.cursor.hidden], sys.stdout)
"""


@functools.cache
def python_with_pyte() -> str:
    for python in sys.executable, "/usr/bin/python3":
        if Path(python).exists() and not subprocess.run(
                [python, "-c", "import pyte"], capture_output=True, check=False).returncode:
            return python
    raise Skip("pyte is not installed")


def wait_until(holds: Callable[[], object], describe: Callable[[], str]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        assert time.monotonic() < deadline, describe()
        time.sleep(0.05)


@dataclass(frozen=True)
class Screen:
    rows: list[str]
    colours: list[list[str]]  # such as "brightbrown on blue"
    cursor: list[int]
    hides_cursor: bool

    def text(self) -> str:
        return "\n".join(self.rows).rstrip()


@dataclass
class Terminal:
    process: "subprocess.Popen[bytes]"
    ours: int
    theirs: int
    size: tuple[int, int]
    written: bytearray = field(default_factory=bytearray)

    def drain(self) -> None:
        while select.select([self.ours], [], [], 0)[0]:
            self.written += os.read(self.ours, 65536)

    def screen(self) -> Screen:
        self.drain()
        rendered = subprocess.run([python_with_pyte(), "-c", RENDER, *map(str, self.size)],
                                  input=self.written, capture_output=True, check=True)
        return Screen(*json.loads(rendered.stdout))

    def wait_for(self, text: str) -> Screen:
        wait_until(lambda: text in self.screen().text(),
                   lambda: f"the screen lacks {text!r}\n{self.screen().text()}")
        return self.screen()

    def type(self, keys: str) -> None:
        os.write(self.ours, keys.encode())

    def finish(self, status: int = 0) -> Screen:
        """Also asserts that the terminal is left as it was found."""
        def has_ended() -> bool:
            self.drain()
            return self.process.poll() is not None

        wait_until(has_ended, lambda: f"it does not end\n{self.screen().text()}")
        screen = self.screen()
        assert self.process.returncode == status, f"{self.process.returncode}\n{screen.text()}"
        modes = termios.ECHO | termios.ICANON
        assert termios.tcgetattr(self.theirs)[3] & modes == modes and not screen.hides_cursor
        return screen


def take_terminal() -> None:
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


@contextlib.contextmanager
def terminal_running(scratch: Scratch, command: Sequence[str | Path],
                     size: tuple[int, int] = (80, 25),
                     env: Mapping[str, str] | None = None) -> Iterator[Terminal]:
    python_with_pyte()
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
    with subprocess.Popen(command, cwd=scratch.folder, stdin=theirs, stdout=theirs, stderr=theirs,
                          env={**os.environ, **NO_DEVICES, "TERM": "xterm", **(env or {})},
                          preexec_fn=take_terminal) as process:
        try:
            yield Terminal(process, ours, theirs, size)
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)
