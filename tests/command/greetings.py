"""A small program in each language, for tests that are about something else."""

from support import EXTENSIONS, Scratch

# Each prints the word READY and then a number that takes the language's own runtime to work out.
GREETINGS = {
    "dartmouth": '10 PRINT "READY"\n20 PRINT SQR(1764)\n30 END\n',
    "ecma55": '10 LET A$="READY"\n20 PRINT A$\n30 PRINT 6*7\n40 END\n',
    "msbasic": '10 PRINT LEFT$("READYX",5):PRINT 6*7\n',
    "db12": 'print "READY" . 10\nwrite 42 * 2 ^ 100 / 2 ^ 100\nprint 10\n',
    "db14": 'function program()\n  call print("READY" ## eolstr() ## chr(sqrt(2704)) ## "2")\n'
            "  return\nend function\n",
    "tinyscript": 'print "READY"\nprint 6*7\n',
    "nlab": 'BEGIN { PRINT "READY" ONES 1 1 $A SET $A := $A 41 B-ADD ; PRINT $A }\n',
}


def write_greeting(scratch: Scratch, dialect: str) -> list[str]:
    """Returns the arguments that name the program."""
    name = dialect + EXTENSIONS[dialect]
    scratch.write(name, GREETINGS[dialect])
    return ["--dialect", dialect, name]


def assert_greets(output: str) -> None:
    assert output.split() == ["READY", "42"], f"printed {output!r}"
