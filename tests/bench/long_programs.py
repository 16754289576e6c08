"""Programs of any length in each language, to time translation and the start of a run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

GROUP = 5  # statements in each group that the functions below write


def basic_group(n: int) -> list[str]:
    a, b, line = f"A{n % 10}", f"B{n % 7}", GROUP * n + 1
    return [f"{line} FOR I = 1 TO 3", f"{line + 1} IF {a} > {n} THEN {line + 3}",
            f"{line + 2} LET {a} = {b} * I + {n}", f"{line + 3} NEXT I", f"{line + 4} PRINT {a}"]


def db12_group(n: int) -> list[str]:
    return [f":part{n}:", "for I = 1 to 3", f"if A > {n} then B = B + 1 else A = B * I + {n}",
            "next", "write A" if n % 20 else f"call part{n + 1}"]


def db14_group(n: int) -> list[str]:
    result = f"part{n - 1}(a)" if n else "a"
    return [f"function part{n}(a)", f"if a > {n} then a = a - 1", f"a = a * 3 + {n}",
            f"return {result}", "end function"]


def tinyscript_group(n: int) -> list[str]:
    return [f"func part{n}(a) {{", f"if a>{n} {{ a=a-1 }}", f"return a*3+{n} }}",
            f"var v{n}=part{n}({n})", f"print v{n}"]


def nlab_group(n: int) -> list[str]:
    return [f"ONES 2 {n % 9 + 1} $A", "LOOP $I 3 {", f"SET $A := $A $I B-TIMES {n} B-ADD ; }}",
            "SET $B := $A U-EIGHTCOUNT ;", "PRINT $B"]


@dataclass(frozen=True)
class Language:
    two_lines: str
    group: Callable[[int], list[str]]
    opening: str
    closing: Callable[[int], str]  # given the number of groups

    def lines(self, statements: int) -> Iterator[str]:
        groups = statements // GROUP
        yield self.opening
        for n in range(groups):
            yield from self.group(n)
        yield self.closing(groups)

    def program(self, statements: int) -> str:
        return "\n".join(self.lines(statements)) + "\n"


def db14_main(groups: int) -> str:
    return f"function program()\nreturn part{groups - 1}(1)\nend function"


def basic_end(groups: int) -> str:
    return f"{GROUP * groups + 1} END"


BASIC = Language("10 PRINT 1\n20 END\n", basic_group, "", basic_end)

LANGUAGES = {
    "dartmouth": BASIC,
    "msbasic": BASIC,
    "db12": Language("write 1\nprint 10\n", db12_group, "", lambda groups: "end"),
    "db14": Language('function program()\nreturn print("1")\nend function\n', db14_group, "",
                     db14_main),
    "tinyscript": Language("var a=1\nprint a\n", tinyscript_group, "", lambda groups: ""),
    "nlab": Language("BEGIN { ONES 1 1 $A\nPRINT $A }\n", nlab_group, "BEGIN {",
                     lambda groups: "}"),
}
