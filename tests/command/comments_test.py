"""Comments stay where their readers look for them."""

from collections.abc import Iterator
from functools import partial

from support import Scratch, Test

# In each, something else would come first in the C.
WITH_NOTICE = {
    "a.bas": '10 REM Copyright 2026 The Owner\n20 GOSUB 40:GOSUB 40\n30 END\n40 PRINT "A":RETURN\n',
    "a.db12": "; Copyright 2026 The Owner\ndim one\ncall sub\nend\n:sub:\nwrite one\nreturn\n",
    "a.db14": "(* Copyright 2026 The Owner *)\nfunction one()\n   return 1\nend function\n"
              "function program(arguments)\n   return one()\nend function\n",
    "a.nlb": '# Copyright 2026 The Owner\nBEGIN {\nREAD "a.arr" $A\nPRINT $A\n}\n',
    "a.ts": "# Copyright 2026 The Owner\nfunc one() { return two() }\nfunc two() { return 2 }\n"
            "print one()\n",
}


def emit(scratch: Scratch, name: str, source: str) -> str:
    scratch.write(name, source)
    return scratch.basalt("emit", name).expect().output


def check_notice(name: str, scratch: Scratch) -> None:
    text = emit(scratch, name, WITH_NOTICE[name])
    assert ".h>\n\n/* Copyright 2026 The Owner */\n\n" in text, text
    assert text.count("Copyright") == 1, text


def test_a_later_comment_about_a_licence_stays(scratch: Scratch) -> None:
    text = emit(scratch, "a.ts", "print 1\n" * 5 + "# Checks the licence\nfunc f { print 2 }\nf\n")
    assert "/* Checks the licence */\nstatic void f(void)" in text, text


def test_comments_stay_with_the_variables_of_their_dim(scratch: Scratch) -> None:
    text = emit(scratch, "a.db12", """dim unused, tens, ones ; the digits
        dim name, count ; of two types
        dim plain
        input name
        call show
        write tens + count + name
        end
        :show:
        write ones + plain
        return""")
    assert """
static int64_t tens, ones; /* the digits */

/* of two types */
static Integer name;
static int64_t count;

static int64_t plain;
""" in text, text


def collect() -> Iterator[Test]:
    for name in WITH_NOTICE:
        yield Test(f"notice, {name}", partial(check_notice, name))
