"""In every language, a program means the same however it was saved, named or pasted."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from support import EXTENSIONS, Scratch, Test


@dataclass(frozen=True)
class Sample:
    text: str
    output: str
    stdin: str = ""


SAMPLES = {
    "dartmouth": Sample('10 REM déjà vu\n20 INPUT N\n30 PRINT "café"\n40 PRINT N ^ 2 - 1\n50 END\n',
                        "? 3 café 8", "3\n"),
    "msbasic": Sample('10 INPUT A$ \' déjà vu\n20 PRINT "café" + A$ + "!": PRINT 3 ^ 2 - 1\n',
                      "? x caféx! 8", "x\n"),
    "db12": Sample('# déjà vu\ninput A\nprint "café" . A . \\\n  \'! \'\nwrite 3 ^ 2 - 1\n',
                   "caféx! 8", "x\n"),
    "db14": Sample('// déjà vu\nfunction program()\n  call print("café" ## instr() ## \\\n'
                   "    '! ' ## str(3 ^ 2 - 1))\n  return\nend function\n",
                   "caféx! 8.0000000E0", "x\n"),
    "tinyscript": Sample('# déjà vu\nvar n = 9\nif n "n = n - 1"\nprint "café", {! }, n\n',
                         "café! 8"),
    "nlab": Sample('# déjà vu\nBEGIN {\n  PRINT "café"\n  SET $A := 7 1 B-ADD ;\n  PRINT $A\n}\n',
                   "café 8"),
}


def typeset(text: str) -> str:
    text = re.sub(r"'(.*?)'", r"‘\1’", re.sub(r'"(.*?)"', r"“\1”", text))
    return re.sub(r"(?<!!) ", "\u00a0", text).replace("-", "\u2212").replace("^", "↑")


SAVINGS: dict[str, Callable[[str], bytes]] = {
    "plain": str.encode,
    "CR LF and Ctrl-Z": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "tabs": lambda text: re.sub(r"(?<!!) ", "\t", text).encode(),
    "trailing blanks": lambda text: text.replace("\n", " \t\n").encode(),
    "blank lines": lambda text: ("\n" + re.sub(r"(?<!\\)\n", "\n \n\n", text)).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "typeset": lambda text: typeset(text).encode(),
}


def check_savings(dialect: str, scratch: Scratch) -> None:
    sample = SAMPLES[dialect]
    for name in "mon été" + EXTENSIONS[dialect].upper(), "by content.txt":
        for saving, encode in SAVINGS.items():
            scratch.write(name, encode(sample.text))
            result = scratch.basalt("run", name, stdin=sample.stdin.replace("\n", "\r\n"))
            assert (result.status, result.output.split()) == (0, sample.output.split()), \
                f"{name}, {saving}: {result}"
            assert "\r" not in result.output and "warning" not in result.errors, result


def check_ambiguous_character(dialect: str, scratch: Scratch) -> None:
    name = "dash" + EXTENSIONS[dialect]
    scratch.write(name, SAMPLES[dialect].text.replace("-", "—"))
    result = scratch.basalt("check", "--dialect", dialect, name)
    assert "U+2014" in result.errors, result


def check_wrong_extension(dialect: str, scratch: Scratch) -> None:
    for extension in {*EXTENSIONS.values()} - {EXTENSIONS[dialect]}:
        result = scratch.basalt("check", scratch.write("a" + extension, SAMPLES[dialect].text))
        hint = re.search(r"looks like .*; try --dialect (\w+)\n$", result.errors)
        assert result.status and hint, result
        scratch.basalt("check", "--dialect", hint[1], "a" + extension).expect()


def test_a_tokenised_file_runs(scratch: Scratch) -> None:
    scratch.write("GAME.BAS", b'\xff\x7a\x12\x0a\x00\x91 "HI"\x00\x00\x00\x1a')
    scratch.basalt("GAME.BAS").expect(0, "HI\n")


def test_a_lost_character_gets_a_warning(scratch: Scratch) -> None:
    scratch.write("dos.ts", 'print "GRüN"\n'.encode("cp437"))
    scratch.basalt("dos.ts").expect(0, "GR\ufffdN\n", "dos.ts:1:10: warning: a character could")


def collect() -> Iterator[Test]:
    for dialect in SAMPLES:
        yield Test(f"{dialect} as saved", partial(check_savings, dialect))
        yield Test(f"{dialect} with an em dash", partial(check_ambiguous_character, dialect))
        yield Test(f"{dialect} misnamed", partial(check_wrong_extension, dialect))
