"""The files in tools/vim: their words are the front ends', and Vim colours programs with them."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from support import BUILD, ROOT, Scratch, Skip, Test, need

VIM_FILES = ROOT / "tools/vim"


def source(path: str) -> str:
    return (ROOT / "transpiler/languages" / path).read_text(encoding="utf-8")


def table(path: str, name: str, word: str = r'"([^"]+)"') -> set[str]:
    """What the pattern `word` finds in the initialiser of a C array."""
    rows = re.search(rf"\b{name}\[\w*\] = \{{(.*?)\}};", source(path), re.DOTALL)
    assert rows, f"{path} has no table {name}"
    return set(re.findall(word, rows[1]))


def dartmouth_words() -> set[str]:
    rows = table("basic/parse/keywords.c", "keywords",
                 r'\("([A-Z $]+)", [A-Z |]*\b(?:CORE|EARLY|DIB|FOURTH)\b')
    of_mat = re.findall(r'accept_word\(parser, "(\w+)"', source("basic/parse/parse_mat.c"))
    return {word.replace(" ", "") for word in rows} | {*of_mat, "BASE"}


def db12_words() -> set[str]:
    return (table("dumbbasic/db12/parse_expr.c", "keywords")
            | table("dumbbasic/db12/parse_statement.c", "rules"))


def db14_words() -> set[str]:
    aliases = re.findall(r'add_library_name\(parser, "(\w+)"', source("dumbbasic/db14/resolve.c"))
    return (table("dumbbasic/db14/scan.c", "keywords") | set(aliases)
            | table("dumbbasic/db14/operations.c", "db14_library", r'FUNCTION\("(\w+)"'))


def tinyscript_words() -> set[str]:
    return (table("tinyscript/scan.c", "keywords")
            | table("tinyscript/operations.c", "standard_builtins", r'\.name = "(\w+)"'))


def nlab_words() -> set[str]:
    return (table("nlab/parse.c", "instructions") | {"BEGIN"}
            | table("nlab/parse.c", "nlab_operators", r'\{"([^"]+)"'))


WORDS: dict[str, Callable[[], set[str]]] = {
    "dartmouth": dartmouth_words, "db12": db12_words, "db14": db14_words,
    "tinyscript": tinyscript_words, "nlab": nlab_words,
}
# These begin a pattern of their own.
UNLISTED = {"dartmouth": {"REM", "DATA", "FN"}}


def check_words(language: str, _: Scratch) -> None:
    syntax = (VIM_FILES / f"syntax/{language}.vim").read_text(encoding="utf-8")
    lists = re.findall(r"^(?:syn keyword \w+ |call s:Words\('\w+', ')(.*?)(?:'\)| nextgroup.*)?$",
                       syntax, re.MULTILINE)
    listed = set(" ".join(lists).split()) | UNLISTED.get(language, set())
    words = WORDS[language]()
    assert listed == words, f"lacks {sorted(words - listed)}; has extra {sorted(listed - words)}"


# Writes the file type, then for each line the initial of each character's syntax group, less the
# language's name. A blank stands for no group.
REPORT = r"""
function! Initial(line, column)
  let group = synIDattr(synID(a:line, a:column, 1), 'name')
  return empty(group) || synIDtrans(hlID(group)) == hlID(group) ? ' ' : group[len(&filetype)]
endfunction
let report = [&filetype]
for line in range(1, line('$'))
  call add(report, join(map(range(1, len(getline(line))), 'Initial(line, v:val)'), ''))
endfor
call writefile(report, 'report')
quit!
"""


def colour(scratch: Scratch, name: str, lines: list[str],
           folder: Path = VIM_FILES) -> tuple[str, list[str]]:
    if "+syntax" not in scratch.run(need("vim"), "--version").output:
        raise Skip("this vim has no syntax colours")
    scratch.write(name, "\n".join(lines) + "\n")
    scratch.write("report.vim", REPORT)
    scratch.write("vimrc", "set nocompatible\nlet &runtimepath = $FILES . ',' . $VIMRUNTIME\n"
                           "let &packpath = $FILES\nsyntax on\n")
    scratch.run("vim", "-es", "-n", "-i", "NONE", "-u", "vimrc", "-S", "report.vim", name,
                env={"FILES": str(folder)}).expect(errors="")
    file_type, *initials = (scratch.folder / "report").read_text().splitlines()
    return file_type, [line.rstrip() for line in initials]


# Under each line of a program stands what REPORT writes for it.
PICTURES = {
    ("dartmouth", "a.dib"): r"""
# PRINT
CCCCCCC
10 REM IF "
LL CCCCCCCC
20FORI1=1TO2.5E-3STEPFNA(SINH(X))
LLSSS   NSSNNNNNNSSSSUUU FFFF
30 IF A MOD 2 THEN GO TO 10 ' END
LL SS   OOO N SSSS SSSSS NN CCCCC
40 PRINT "REM '"; CHR$(65); FNORM(A)
LL SSSSS SSSSSSS  FFFF NN   FFFFF
50 DATA 1, STOP
LL DDDD N
60 FNEND
LL SSSSS""",
    ("db12", "a.db12"): r"""
# if
CCCC
:top: A = total1 # @HFF // 2 ; if
LLLLL L            NNNN    N CCCC
print 'a"; b' . "{" { if
SSSSS SSSSSSS   SSS CCCC
} while (* "x *) not U
C RRRRR CCCCCCCC OOO""",
    ("db14", "a.db14"): r"""
dim static sine; x2 // if
DDD DDDDDD          CCCCC
:a: do until sin(1,5E-3) # @NaN@ (* if
LLL RR RRRRR FFF NNNNNN    NNNNN CCCCC
*) call print('//' ## "(*")
CC SSSS FFFFF SSSS    SSSS""",
    ("tinyscript", "a.tiny"): r"""
var if.x = 0x1F + '#' # if
DDD        NNNN   CCC CCCC
while not(a1) { print {if {1}}, "#", {2} }
RRRRR FFF       SSSSS TTTTTTTT  SSS  TTT""",
    ("nlab", "a.nlb"): r"""
# SET
CCCCC
LOOP $I 10{SET $A:=$I 2 B-ADD;PRINT "#"}
RRRR VV NN SSS VV  VV N OOOOO SSSSS SSS""",
}


def check_colours(language: str, name: str, scratch: Scratch) -> None:
    picture = PICTURES[language, name].splitlines()[1:]
    file_type, initials = colour(scratch, name, picture[::2])
    assert (file_type, initials) == (language, picture[1::2]), "\n".join([file_type, *initials])
    words = sorted(WORDS[language]() - UNLISTED.get(language, set()))
    for word, line in zip(words, colour(scratch, name, words)[1], strict=True):
        assert line == line[:1] * len(word) != "", f"{word} is coloured {line!r}"


def test_file_types(scratch: Scratch) -> None:
    for name, file_type in ("a.nlab", "nlab"), ("a.ts", "typescript"), ("a.bas", "basic"):
        assert colour(scratch, name, [""])[0] == file_type


def test_installation(scratch: Scratch) -> None:
    """The stage stands for a Debian system, which has /etc/vim."""
    stage = scratch.folder / "stage"
    (stage / "etc/vim").mkdir(parents=True)
    make = ["make", "-s", "-C", str(ROOT), "--old-file=all", f"BUILD={BUILD}", f"DESTDIR={stage}"]
    afresh = {"MAKEFLAGS": "", "PREFIX": "/usr/local"}
    scratch.run(*make, "install", env=afresh).expect()
    link = stage / "etc/vim/pack/basalt/start/basalt"
    within_stage = stage / link.readlink().relative_to("/")
    link.unlink()
    link.symlink_to(within_stage)
    assert colour(scratch, "a.nlb", ["SET"], stage / "etc/vim") == ("nlab", ["SSS"])
    scratch.run(*make, "uninstall", env=afresh).expect()
    assert not link.is_symlink() and not list(stage.rglob("*.vim"))


def collect() -> Iterator[Test]:
    for language, name in PICTURES:
        yield Test(f"{language}-words", partial(check_words, language))
        yield Test(f"{language}-colours", partial(check_colours, language, name))
