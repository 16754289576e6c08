"""emit --plain: no source line in the C, every check in force, and errors that name the C."""

import re
from collections.abc import Iterator
from functools import partial

from cases import Program, check_expectations, programs_in
from support import (BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Test, assert_same_text,
                     name_of, need)

LIBRARIES = ["-lmpfr", "-lgmp", "-lm", "-pthread"]
LANGUAGES = ["db12", "db14", "nlab", "tinyscript"]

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


def moved_down(source: bytes) -> bytes:
    return b"\n" * 1000 + source


def check_sample(sample: Program, scratch: Scratch) -> None:
    """C that holds no source line stays the same when every line moves."""
    sample.copy_to(scratch)
    text = sample.translate(scratch, "emit", "--plain").expect().output
    assert "__LINE__" not in text, "a macro of the runtime's header should supply the line"
    scratch.write(sample.source.name, moved_down(sample.source.read_bytes()))
    assert_same_text(sample.translate(scratch, "emit", "--plain").expect().output, text)
    scratch.write("owned.c", text)
    for compiler in "clang", "tcc":
        scratch.run(need(compiler), *STRICT_FLAGS, f"-I{ROOT}/runtime/include", "-c",
                    "owned.c").expect()
    if sample.has_output():
        compile_c(scratch, "cc", *sample.host_files(), str(BUILD / "libbasalt-runtime.a"))
        check_expectations(sample, scratch.run("./owned", *sample.words(".argv"),
                                               stdin=sample.part(".in")))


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
    for language in LANGUAGES:
        for sample in programs_in(ROOT / "samples" / language):
            yield Test(name_of(sample.source), partial(check_sample, sample))
