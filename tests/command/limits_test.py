"""Extreme programs either work or are refused by name, also in little address space."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from support import (BASALT, RUNTIME_HEADERS, SANITIZER_FLAGS, STRICT_FLAGS, Result, Scratch, Test,
                     need)

# The sanitizers need terabytes.
SMALL_SPACE = None if SANITIZER_FLAGS else 512 << 20
# What docs/embedding.md asks of a host. The sanitizers' frames are larger.
HOST_STACK = None if SANITIZER_FLAGS else 4 << 20
NAMES_A_LIMIT = re.compile(r"nesting|limit|too (many|long|large|deep)|memory", re.IGNORECASE)
NESTING = re.compile("nesting")
OPERATORS = re.compile("operators")

Outcome = re.Pattern[str] | None  # the reason for a refusal, or None if the program works
Shape = Callable[[int], str]  # from a size to a program that prints 1 if it runs to its end


@dataclass(frozen=True)
class Language:
    flags: str
    nested: dict[str, Shape]  # these meet the limit on nesting
    chained: dict[str, Shape]  # these meet the limit on operators
    endless: dict[str, Shape]  # these meet no limit
    absurd: list[str]  # programs that ask for too much when they run

    def outcomes(self) -> Iterator[tuple[str, Shape, Outcome]]:
        groups = (self.nested, NESTING), (self.chained, OPERATORS), (self.endless, None)
        for shapes, outcome in groups:
            for name, shape in shapes.items():
                yield name, shape, outcome


def nested_expressions(show: Callable[[str], str], call: str) -> dict[str, Shape]:
    """The variable A is 1, and so is `call`(1)."""
    return {
        "parentheses": lambda n: show("(" * n + "A" + ")" * n),
        "sums in parentheses": lambda n: show("(A-A+" * n + "A" + ")" * n),
        "calls": lambda n: show(call[:-1] * n + "A" + call[-1] * n),
    }


def long_sum(show: Callable[[str], str]) -> Shape:
    return lambda n: show("A" + "+A-A" * (n // 2))


def powers(show: Callable[[str], str]) -> Shape:
    return lambda n: show("A" + "^A^A" * (n // 2))


def signs(show: Callable[[str], str]) -> Shape:
    return lambda n: show("- - " * (n // 2) + "A")


def digits(show: Callable[[str], str]) -> Shape:
    return lambda n: show("0" * n + "1")


def long_text(statement: Callable[[str], str]) -> Shape:
    return lambda n: statement('"' + "   " * n + '1"')


def numbered(*lines: str) -> str:
    return "".join(f"{number} {line}\n" for number, line in enumerate([*lines, "END"], 1))


def basic_show(expression: str) -> str:
    return numbered("LET A=1", f"PRINT {expression}")


def db12_main(statements: str) -> str:
    return f"A = 1\n{statements}"


def db12_show(expression: str) -> str:
    return db12_main(f"write {expression}\n")


def db14_main(statements: str) -> str:
    return f"function program()\ndim A\nA = 1\n{statements}\nreturn\nend function\n"


def db14_show(expression: str) -> str:
    return db14_main(f"if ({expression}) = 1 then call print('1')")


def dumbbasic_blocks(wrap: Callable[[str], str], show: str) -> dict[str, Shape]:
    return {
        "ifs": lambda n: wrap("if A then\n" * n + f"{show}\n" + "end if\n" * n),
        "ifs on a line": lambda n: wrap("if A then " * n + f"{show}\n"),
        "loops": lambda n: wrap("do\n" * n + f"{show}\n" + "loop until A\n" * n),
        "selects": lambda n: wrap("select A\ncase 1\n" * n + f"{show}\n" + "end select\n" * n),
    }


def dumbbasic_arms(wrap: Callable[[str], str], show: str) -> dict[str, Shape]:
    return {
        "else ifs": lambda n: wrap("if A = 0 then\n" + "else if A > 1 then\nA = 2\n" * n
                                   + f"else\n{show}\nend if\n"),
        "cases": lambda n: wrap("select A\n" + "".join(f"case {i + 2}\nA = 2\n" for i in range(n))
                                + f"case else\n{show}\nend select\n"),
    }


def dumbbasic_conditions(wrap: Callable[[str], str], show: str) -> Shape:
    return lambda n: wrap("if A" + " && A" * n + f" then {show}\n")


def tinyscript_show(expression: str) -> str:
    return f"func f(x) {{ return x }}\nvar A=1\nprint {expression}\n"


def nlab_show(expression: str) -> str:
    return f"BEGIN {{ ONES 1 1 $A SET $A := {expression} ; PRINT $A }}\n"


BASIC_ABSURD = [numbered("DIM A(1E9,1E9)", "LET A(1,1)=1"), numbered("GOSUB 1", "PRINT 1")]

LANGUAGES = {
    "dartmouth": Language("-x", {
        **nested_expressions(basic_show, "ABS()"), "signs": signs(basic_show),
    }, {
        "sum": long_sum(basic_show), "powers": powers(basic_show),
    }, {
        "digits": digits(basic_show),
    }, [*BASIC_ABSURD, numbered("LET N=999999", "DIM A(N,N)")]),
    "msbasic": Language("", {
        **nested_expressions(basic_show, "ABS()"), "signs": signs(basic_show),
        "loops": lambda n: numbered("WHILE A=0:" * n + "A=1" + ":WEND" * n, "PRINT 1"),
        "for loops": lambda n: numbered(":".join(f"FOR I{i}=1 TO 1" for i in range(n))
                                        + ":NEXT" * n, "PRINT 1"),
    }, {
        "sum": long_sum(basic_show), "powers": powers(basic_show),
        "joined strings": lambda n: numbered('PRINT "1"' + "+A$" * n),
    }, {
        "digits": digits(basic_show),
        "ifs": lambda n: numbered("A=1", "IF A THEN " * n + "PRINT 1"),
        "else ifs": lambda n: numbered("IF A THEN A=2 ELSE " * n + "PRINT 1"),
        "string": long_text(lambda text: numbered(f"A$={text}", "PRINT RIGHT$(A$,2)")),
    }, [*BASIC_ABSURD, numbered('A$="X"', "A$=A$+A$:GOTO 2")]),
    "db12": Language("", {
        **nested_expressions(db12_show, "A[]"), **dumbbasic_blocks(db12_main, "write 1"),
        "powers": powers(db12_show), "signs": signs(db12_show),
    }, {
        "sum": long_sum(db12_show), "conditions": dumbbasic_conditions(db12_main, "write 1"),
    }, {
        "digits": digits(db12_show), **dumbbasic_arms(db12_main, "write 1"),
        "string": long_text(lambda text: f"A = {text}\nprint A\n"),
    }, ["write 2 ^ (2 ^ 40)\n", "write 1 << 10 ^ 12\n", "redim A, 10 ^ 15\n",
        ":again:\ncall again\nwrite 1\n"]),
    "db14": Language("", {
        **nested_expressions(db14_show, "sqr()"), **dumbbasic_blocks(db14_main, "call print('1')"),
        **dumbbasic_arms(db14_main, "call print('1')"),
    }, {
        "sum": long_sum(db14_show), "powers": powers(db14_show), "signs": signs(db14_show),
        "conditions": dumbbasic_conditions(db14_main, "call print('1')"),
    }, {
        "digits": digits(db14_show),
        "string": long_text(lambda text: db14_main(f"A = {text}\ncall print(A)")),
    }, [db14_main("A = alloc(1.0E15)"), db14_main("A = spacestr(1.0E15)"),
        db14_main("A = program()"), "dim big[999999][999999]\n" + db14_main("big[1][1] = 1")]),
    "tinyscript": Language("", {
        **nested_expressions(tinyscript_show, "f()"), "signs": signs(tinyscript_show),
        "ifs": lambda n: "var A=1\n" + "if A {\n" * n + "print 1\n" + "}\n" * n,
        "loops": lambda n: "var A=0\n" + "while A=0 {\n" * n + "A=1\n" + "}\n" * n + "print A\n",
        "functions": lambda n: "func f {\n" * n + "print 1\n" + "}\nf\n" * n,
    }, {
        "sum": long_sum(tinyscript_show), "powers": powers(tinyscript_show),
    }, {
        "digits": digits(tinyscript_show), "string": long_text(tinyscript_show),
        "else ifs": lambda n: "var A=0\nif A { A=2 }" + " elseif A { A=2 }" * n
                              + " else { print 1 }\n",
    }, ["array a(2000000000)\n", "func f(n) { return f(n+1)+1 }\nprint f(0)\n"]),
    "nlab": Language("", {
        "loops": lambda n: "BEGIN {" + " LOOP $I 1 {" * n + ' PRINT "1"' + " }" * (n + 1),
    }, {
        "sum": lambda n: nlab_show("$A" + " $A B-TIMES" * n),
        "deep stack": lambda n: nlab_show("$A " * (n + 1) + "B-TIMES " * n),
        "signs": lambda n: nlab_show("$A" + " U-NOT U-NOT" * (n // 2)),
    }, {
        "string": long_text(lambda text: f"BEGIN {{ PRINT {text} }}"),
    }, ["BEGIN { ONES 999999 999999 $A PRINT $A }", "BEGIN { RAND 999999 999999 9 $A PRINT $A }"]),
}


def command(dialect: str, verb: str) -> list[str]:
    return [str(BASALT), verb, "--dialect", dialect, *LANGUAGES[dialect].flags.split(), "program"]


def assert_refused(result: Result, reason: re.Pattern[str] = NAMES_A_LIMIT) -> None:
    is_own_status = result.status == 1 or result.status >= 100
    assert is_own_status and reason.search(result.errors) and len(result.errors) < 50_000, \
        f"status {result.status}\n{result.errors[:600]}"


def assert_outcome(result: Result, outcome: Outcome) -> None:
    if outcome:
        assert_refused(result, outcome)
    else:
        assert result.expect().output.split() == ["1"], result.output[:200]


def check_shape(dialect: str, shape: Shape, beyond: Outcome, scratch: Scratch) -> None:
    """Sizes lie around the limits. Whatever is accepted there must also suit clang."""
    for size in 40, 198, 300, 1990:
        scratch.write("program", shape(size))
        result = scratch.run(*command(dialect, "run"), stack=HOST_STACK)
        assert_outcome(result, beyond if result.status and size > 40 else None)
        if not result.status:
            scratch.write("program.c", scratch.run(*command(dialect, "emit")).expect().output)
            scratch.run(need("clang"), *STRICT_FLAGS, "-fsyntax-only", RUNTIME_HEADERS,
                        "program.c").expect()


def check_extreme(dialect: str, text: Callable[[], str], outcome: Outcome,
                  scratch: Scratch) -> None:
    scratch.write("program", text())
    assert_outcome(scratch.run(*command(dialect, "run"), address_space=SMALL_SPACE), outcome)


def test_a_program_that_outgrows_the_memory_is_refused(scratch: Scratch) -> None:
    scratch.write("program", LANGUAGES["msbasic"].endless["else ifs"](200_000))
    scratch.run(*command("msbasic", "run"), address_space=64 << 20).expect(
        1, output="", errors="error: out of memory")


def check_absurd(dialect: str, text: str, address_space: int | None, scratch: Scratch) -> None:
    scratch.write("program", text)
    assert_refused(scratch.run(*command(dialect, "run"), address_space=address_space))


def test_strings_that_grow_give_back_their_old_memory(scratch: Scratch) -> None:
    scratch.write("program", numbered("DIM A$(200000)", "FOR L=30 TO 255 STEP 32",
                                      'FOR I=0 TO 200000:A$(I)=STRING$(L,"x"):NEXT I,L',
                                      "PRINT LEN(A$(7))"))
    scratch.run(*command("msbasic", "run"), address_space=250 << 20).expect(output=" 254 \n")


def test_thousands_of_loops_left_early_stay_paired(scratch: Scratch) -> None:
    loops = (f"FOR I=1 TO 5:IF I>2 THEN {line + 1} ELSE NEXT" for line in range(1, 3001))
    scratch.write("program", numbered(*loops, "PRINT I"))
    scratch.run(*command("msbasic", "run")).expect(output=" 3 \n")


def collect() -> Iterator[Test]:
    for dialect, language in LANGUAGES.items():
        for name, shape, outcome in language.outcomes():
            yield Test(f"{dialect} {name}", partial(check_shape, dialect, shape, outcome))
            size = 1_000_000 if name in ("parentheses", "sum", "signs") else 50_000
            yield Test(f"{dialect} {size} {name}",
                       partial(check_extreme, dialect, partial(shape, size), outcome))
        for number, text in enumerate(language.absurd, 1):
            for space in {None, SMALL_SPACE}:
                yield Test(f"{dialect} absurd {number}{' in 512 MB' if space else ''}",
                           partial(check_absurd, dialect, text, space))
