"""emit --plain: no source line in the C, every check in force, and errors that name the C."""

import re
from collections.abc import Iterator
from functools import partial

from cases import Program, programs_in
from support import (BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Test, assert_same_lines,
                     assert_same_text, name_of, need, trimmed_lines)

LIBRARIES = ["-lmpfr", "-lgmp", "-lm", "-pthread"]
TOKENISED = b"\xff"
JUMPS = re.compile(rb"(?im)(^|GO ?TO|GO ?SUB|THEN|ELSE|RESTORE|RESUME|RUN) *[1-9]\d*( *, *\d+)*")

# A program that fails, a part of the C line that its error must name, and the message.
FAILURES = [
    ("index.ts", "array a(3)\nvar i = 5\na(i) = 1\n", "ts_set(a, i, 1);", "index 5 is out of"),
    ("divide.ts", "var z = 0\nprint 1 / z\n", "ts_div(1, z)", "division by zero"),
    ("list.ts", "print list_get(7, 0)\n", "ts_list_get(7, 0)", "7 is not the handle"),
    ("deep.ts", "func f(n) {\nreturn f(n) + 1\n}\nprint f(1)\n", "ts_check_depth(depth);", "deep"),
    ("power.db12", "A = 2 ^ 40\nprint 3 ^ A\n", "power(3, a)", "too large"),
    ("redim.db12", "redim A, 2 ^ 50\nprint A[2]\n", "redim(&a, ", "error: "),
    ("null.db14", "function program()\ndim a[2]\na[1] = 1\nreturn a[0] + 1\nend function\n",
     "plus(a[0], 1)", "but got null"),
    ("after.db14", "function half(x)\nreturn x / 2\nend function\n"
     "function program()\nreturn chr(half(0))\nend function\n", "chr(", "from 1 to 255"),
    ("end.db14", "function program()\nend function\n", "missing_return();", "without a 'return'"),
    ("mid.bas", '10 A$="AB":I=0\n20 PRINT MID$(A$,I,1)\n', "a_str, ", "call: MID$"),
    ("dim.bas", "10 READ N:DIM A(N,N):A(1,1)=1\n20 DATA -5\n", "DIM(a, n, n);", "error: "),
    ("join.bas", '10 A$=SPACE$(254):B$=MKI$(1)\n20 C$=A$+B$\n', "join(a_str, b_str)", "too long"),
    ("data.bas", "10 READ A:PRINT A:GOTO 10\n20 DATA 1\n", "read_number()", "Out of DATA"),
    ("fn.bas", "10 DEF FNR(X)=SQR(X):READ A\n20 PRINT FNR(A)\n30 DATA -1\n", "rootf(x)", "SQR"),
    ("file.bas", '10 OPEN "none" FOR INPUT AS #1\n', '"none", FOR_INPUT', "File not found"),
    ("unset.nlb", "BEGIN {\nPRINT $A\n}\n", "print_array(a);", "$A"),
]


def compile_c(scratch: Scratch, compiler: str, *inputs: str) -> None:
    scratch.run(need(compiler), *STRICT_FLAGS, *(SANITIZER_FLAGS if compiler == "cc" else []),
                f"-I{ROOT}/runtime/include", "-o", "owned", "owned.c", *inputs,
                *LIBRARIES).expect()


def check_failure(case: tuple[str, str, str, str], standalone: bool, scratch: Scratch) -> None:
    name, source, culprit, message = case
    scratch.write(name, source)
    options = ["--standalone"] if standalone else []
    text = scratch.basalt("emit", "--plain", *options, name).expect().output
    scratch.write("owned.c", text)
    compile_c(scratch, "cc", *([] if standalone else [str(BUILD / "libbasalt-runtime.a")]))
    result = scratch.run("./owned").expect(status=1, errors=message)
    named = re.match(r"owned\.c:(\d+): error", result.errors)
    assert named, result.errors
    line = text.splitlines()[int(named[1]) - 1]
    assert culprit in line, f"the error names {line!r}"


def with_lines_moved(sample: Program) -> bytes:
    source = sample.source.read_bytes()
    if source.startswith(TOKENISED):
        return source
    if sample.source.suffix.lower() == ".bas":
        source = JUMPS.sub(lambda jump: re.sub(rb"\d+", lambda n: b"%d" % (int(n[0]) + 1), jump[0]),
                           source)
    return b"\n" * 1000 + source


def check_sample(sample: Program, scratch: Scratch) -> None:
    """C that holds no source line stays the same when every line moves."""
    sample.copy_to(scratch)
    text = sample.translate(scratch, "emit", "--plain").expect().output
    assert "__LINE__" not in text, "a macro of the runtime's header should supply the line"
    scratch.write(sample.source.name, with_lines_moved(sample))
    assert_same_text(sample.translate(scratch, "emit", "--plain").expect().output, text)
    scratch.write("owned.c", text)
    for compiler in "clang", "tcc":
        scratch.run(need(compiler), *STRICT_FLAGS, f"-I{ROOT}/runtime/include", "-c",
                    "owned.c").expect()
    if sample.has_output():
        compile_c(scratch, "cc", *sample.host_files(), str(BUILD / "libbasalt-runtime.a"))
        output = sample.start(scratch, "./owned").expect().output
        assert_same_lines(trimmed_lines(output), trimmed_lines(sample.part(".out").decode()))


def test_a_program_that_reads_line_numbers_keeps_them(scratch: Scratch) -> None:
    scratch.write("a.bas", "10 ON ERROR GOTO 30\n20 ERROR 5\n30 PRINT ERL:END\n")
    result = scratch.basalt("emit", "--plain", "a.bas").expect(errors="--plain has no effect")
    assert_same_text(result.output, scratch.basalt("emit", "a.bas").expect().output)


def test_it_is_only_for_emit(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.basalt("run", "--plain", "a.ts").expect(status=2, errors="--plain is for emit")
    for option in "--annotate", "-g":
        scratch.basalt("emit", "--plain", option, "a.ts").expect(status=2, errors="leaves out")


def collect() -> Iterator[Test]:
    for case in FAILURES:
        yield Test(case[0], partial(check_failure, case, False))
    for case in {case[0].split(".")[1]: case for case in FAILURES}.values():
        yield Test(f"{case[0]}, standalone", partial(check_failure, case, True))
    for sample in programs_in(ROOT / "samples"):
        yield Test(name_of(sample.source), partial(check_sample, sample))
