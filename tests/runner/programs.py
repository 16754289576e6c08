"""Tests that are code: Check programs in tests/unit, and Python functions in tests/command."""

import importlib
import re
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from support import BUILD, ROOT, Scratch, Skip, Test, name_of


def need_libtcc() -> None:
    if not (BUILD / "libtcc-flag").read_text():
        raise Skip("basalt was built without libtcc")


def check_command(test: Test, scratch: Scratch) -> int | None:
    need_libtcc()
    return test.body(scratch)


def check_unit(source: Path, scratch: Scratch) -> int:
    """A Check program runs at the top of the checkout, and keeps its temporary files apart."""
    need_libtcc()
    program = BUILD / source.relative_to(ROOT).with_suffix("")
    result = Scratch(ROOT).run(program, merge_errors=True,
                               env={"CK_VERBOSITY": "normal", "TMPDIR": str(scratch.folder)})
    summary = re.search(r"Checks: ([1-9]\d*), Failures: 0, Errors: 0", result.output)
    assert result.status == 0 and summary, f"status {result.status}\n{result.output[-6000:]}"
    return int(summary[1])


def collect_units() -> Iterator[Test]:
    for source in sorted(ROOT.glob("tests/unit/*/*_test.c")):
        yield Test(name_of(source), partial(check_unit, source))


def collect_commands() -> Iterator[Test]:
    """A module's tests are its test_ functions, and whatever its collect() yields."""
    folder = ROOT / "tests/command"
    sys.path.append(str(folder))
    for path in sorted(folder.glob("*_test.py")):
        members = vars(importlib.import_module(path.stem))
        tests = [Test(name, body) for name, body in members.items() if name.startswith("test_")]
        for test in [*tests, *members.get("collect", list)()]:
            yield Test(f"{name_of(path)}:{test.name}", partial(check_command, test))
