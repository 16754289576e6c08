"""The command line: commands, options, operands and exit statuses."""

import re
from collections.abc import Iterator
from functools import partial

from support import BASALT, BUILD, ROOT, Scratch, Test, need

DIB = BUILD / "dib"

WRONG_LINES = {
    "": "missing file name",
    "emit": "missing file name",
    "absent.ts": "cannot read absent.ts: No such file",
    ".": "cannot read .: Is a directory",
    "biuld a.ts": "did you mean 'build'?",
    "--anotate a.ts": "there is no option --anotate; did you mean '--annotate'?",
    "-qx a.ts": "there is no option -q",
    "--view=yes a.ts": "--view takes no value",
    "emit a.ts -o": "-o needs a value",
    "emit a.ts a.ts": "one file at a time",
    "-o out a.ts": "-o is for emit, build and list",
    "build --freestanding a.ts": "--freestanding is for emit",
    "--dialect tinyscrip a.ts": "did you mean 'tinyscript'?",
    "--dialect cobol a.ts": "the dialects are ",
    "--seed -1 a.ts": "--seed takes a whole number",
    "--seed 1x a.ts": "--seed takes a whole number",
    "--seed 18446744073709551616 a.ts": "--seed takes a whole number",
    "--builtin f a.ts": "--builtin takes NAME/ARITY",
    "--builtin /1 a.ts": "--builtin takes NAME/ARITY",
    "--operator **:5:f a.ts": "a level from 1 to 4",
    "--operator f a.ts": "SYMBOL:LEVEL:NAME",
    "--link host.so a.ts": "--link takes a .c, .o or .a file",
    "--link absent.c a.ts": "cannot read absent.c",
}


def check_wrong_line(line: str, scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.basalt(*line.split()).expect(status=2, output="", errors=WRONG_LINES[line])


def collect() -> Iterator[Test]:
    for line in WRONG_LINES:
        yield Test(f"basalt {line}", partial(check_wrong_line, line))


def test_run_is_the_default(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.basalt("a.ts").expect(output="1\n")


def test_a_dash_is_standard_input(scratch: Scratch) -> None:
    scratch.basalt("--dialect=tinyscript", "-", stdin="print 1\n").expect(output="1\n")
    scratch.basalt("check", "-", "--dialect=tinyscript", stdin="print (\n").expect(
        status=1, errors="stdin:1:")


def test_what_follows_the_file_goes_to_the_program(scratch: Scratch) -> None:
    scratch.write("-a.db14", 'function program(args)\n  call print(args[0] ## "|" ## args[1])\n'
                             "  return\nend function\n")
    for command in ["run"], ["run", "-O"]:
        scratch.basalt(*command, "--", "-a.db14", "--help", "a b").expect(output="--help|a b")


def test_check_goes_through_every_file(scratch: Scratch) -> None:
    for name, text in ("a.ts", "print (\n"), ("b.ts", "print 1\n"), ("c.ts", "print )\n"):
        scratch.write(name, text)
    result = scratch.basalt("check", "a.ts", "b.ts", "c.ts").expect(status=1, output="")
    assert set(re.findall(r"^(\w)\.ts:", result.errors, re.MULTILINE)) == {"a", "c"}


def test_a_seed_repeats_and_another_differs(scratch: Scratch) -> None:
    scratch.write("a.bas", "10 PRINT RND(0), RND(0)\n20 END\n")
    first, again, other = (scratch.basalt("--seed", seed, "a.bas").expect().output
                           for seed in ("1", "1", "18446744073709551615"))
    assert first == again != other


def test_every_option_is_in_the_manual_and_completes(scratch: Scratch) -> None:
    usage = scratch.basalt("--help").expect().output
    options = set(re.findall(r"(?<![\w-])--?[a-zA-Z]+\b", usage))
    table = (ROOT / "transpiler/cli/request.c").read_text()
    assert {f"--{name}" for name in re.findall(r'\{"(\w+)", \w+_argument', table)} <= options
    page = (ROOT / "docs/command-line.md").read_text()
    manual = (ROOT / "docs/basalt.1").read_text().replace("Fl ", "-").replace("\\-", "-")
    for option in options:
        assert re.search(rf"`{option}\b", page), f"docs/command-line.md lacks {option}"
        assert re.search(rf" {option}\b", manual), f"docs/basalt.1 lacks {option}"
    assert set(complete(scratch, "emit", "-")) == options


def complete(scratch: Scratch, *words: str) -> list[str]:
    script = '''source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _basalt "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                printf '%s\\n' "${COMPREPLY[@]}"'''
    return scratch.run(need("bash"), "-c", script, ROOT / "tools/packaging/completion.bash",
                       BASALT, *words).expect().output.splitlines()


def test_commands_dialects_and_files_complete(scratch: Scratch) -> None:
    scratch.write("big game.bas", "")
    assert complete(scratch, "b") == ["build", "big game.bas"]
    assert complete(scratch, "--dialect", "db") == ["db12", "db14"]
    listed = scratch.basalt("--dialect", "?", "big game.bas").errors.split("dialects are ")[1]
    assert set(complete(scratch, "--dialect", "")) == set(re.findall(r"\w+", listed))


def test_version_and_licence(scratch: Scratch) -> None:
    assert re.fullmatch(r"basalt \d+\.\d+\.\d+\n", scratch.basalt("--version").expect().output)
    terms = [scratch.run(DIB, option).expect().output for option in ("--conditions", "--warranty")]
    assert "\n".join(terms) == (ROOT / "LICENSE").read_text()


def test_dib_is_dartmouth_whatever_the_file(scratch: Scratch) -> None:
    scratch.write("run", "10 PRINT 7\\2\n20 END\n")
    assert scratch.run(DIB, "run").status > 100
    assert scratch.run(DIB, "run", "-x").expect().output.split() == ["3"]


def test_dib_keeps_its_system_messages(scratch: Scratch) -> None:
    scratch.run(DIB).expect(status=2, errors="dib: missing file name.")
    scratch.run(DIB, "absent").expect(status=2, errors="dib: file not found.")
    scratch.run(DIB, "-q").expect(status=2, errors="dib: -q is an illegal option.")
    assert scratch.run(DIB, "-h").expect().output.startswith("Usage: dib")


def test_dib_lists_the_error_codes(scratch: Scratch) -> None:
    lines = scratch.run(DIB, "-l").expect().output.splitlines()
    assert " 1  ILLEGAL CONSTANT" in lines and lines[-1].startswith("41  ")
