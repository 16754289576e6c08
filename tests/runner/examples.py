"""The examples in the README and in docs/ do what they show. docs/testing.md has the rules."""

import re
import shutil
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path

from support import (BASALT, EXTENSIONS, ROOT, Scratch, Test, assert_same_lines, name_of, need,
                     path_with, trimmed_lines)

FENCE = re.compile(r"^ *```(?P<info>.*)\n(?P<text>(?:.*\n)*?) *```$", re.MULTILINE)
COMMAND = re.compile(r"^\$ (.*)\n", re.MULTILINE)


@dataclass(frozen=True)
class Block:
    line: int
    tag: str
    words: list[str]  # after the tag: a file name, options, or both
    text: str

    def file_name(self) -> str | None:
        return self.words[0] if self.words and not self.words[0].startswith("-") else None

    def options(self) -> list[str]:
        return self.words[1:] if self.file_name() else self.words


def blocks_of(page: Path) -> Iterator[Block]:
    text = page.read_text(encoding="utf-8")
    for fence in FENCE.finditer(text):
        tag, *words = fence["info"].split() or [""]
        yield Block(text.count("\n", 0, fence.start()) + 1, tag, words,
                    textwrap.dedent(fence["text"]))


def assert_shows(actual: str, shown: str) -> None:
    """A line of three dots stands for any lines."""
    actual_lines, shown_lines = trimmed_lines(actual.rstrip()), trimmed_lines(shown.rstrip())
    pattern = "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line + "\n")
                      for line in shown_lines)
    if not re.fullmatch(pattern, "".join(line + "\n" for line in actual_lines)):
        assert_same_lines(actual_lines, shown_lines)


def unindented(text: str) -> str:
    return "\n".join(line.strip() for line in text.strip().splitlines())


def save_named_files(page: list[Block], scratch: Scratch) -> None:
    for block in page:
        if name := block.file_name():
            scratch.write(name, block.text)


def check_program(page: list[Block], index: int, scratch: Scratch) -> None:
    program = page[index]
    following = takewhile(lambda block: block.tag in ("input", "output", "c"), page[index + 1:])
    shown = {block.tag: block.text for block in reversed(list(following)) if not block.file_name()}
    save_named_files(page, scratch)
    name = program.file_name() or "example" + EXTENSIONS[program.tag]
    scratch.write(name, program.text)
    arguments = ["--dialect", program.tag, *program.options(), name]
    if "output" in shown:
        run = scratch.run(BASALT, "run", *arguments, stdin=shown.get("input", ""),
                          merge_errors=True)
        assert_shows(run.output, shown["output"])
    else:
        scratch.basalt("check", *arguments).expect()
    if "c" in shown:
        emitted = scratch.basalt("emit", *arguments).expect().output
        assert_shows(unindented(emitted), f"...\n{unindented(shown['c'])}\n...")


def whole_session(page: list[Block], index: int) -> str:
    """The block's text, after that of the console blocks that it continues."""
    for option in page[index].options():
        if option.startswith("--needs="):
            need(option.removeprefix("--needs="))
    if "--continued" not in page[index].options():
        return page[index].text
    earlier = max(i for i in range(index) if page[i].tag == "console")
    return whole_session(page, earlier) + page[index].text


def check_session(page: list[Block], index: int, scratch: Scratch) -> None:
    """Runs the commands in a stand-in for the checkout, with basalt and dib on the PATH."""
    shutil.copytree(ROOT / "samples", scratch.folder / "samples")
    programs = scratch.folder / "build"
    programs.mkdir()
    for name in "basalt", "dib":
        (programs / name).symlink_to(BASALT)
    save_named_files(page, scratch)
    before, *parts = COMMAND.split(whole_session(page, index))
    assert parts and not before, "a console block starts with '$ '"
    session = scratch.run("sh", "-c", "\n".join(parts[::2]), merge_errors=True,
                          env=path_with(programs))
    assert_shows(session.output, "".join(parts[1::2]))


def collect() -> Iterator[Test]:
    for path in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
        page = list(blocks_of(path))
        for index, block in enumerate(page):
            name = f"{name_of(path)}:{block.line}"
            if block.tag in EXTENSIONS:
                yield Test(name, partial(check_program, page, index))
            elif block.tag == "console":
                yield Test(name, partial(check_session, page, index))
