"""The C under other flags and standards than the usual ones."""

from support import BASALT, RUNTIME_HEADERS, STRICT_FLAGS, Scratch, Skip

LARGE_PRODUCT = """10 DIM A(200,200),B(200,200)
20 MAT A=CON
30 MAT B=A*A
40 PRINT B(7,9)
50 END
"""


def emit_standalone(scratch: Scratch, name: str, text: str) -> None:
    scratch.write(name, text)
    scratch.basalt("emit", "--standalone", name, "-o", "a.c").expect()


def test_a_static_program_does_without_openblas(scratch: Scratch) -> None:
    scratch.write("a.bas", LARGE_PRODUCT)
    scratch.run(BASALT, "build", "-x", "a.bas", env={"CFLAGS": "", "LDFLAGS": "-static"}).expect()
    assert scratch.run("./a").expect(errors="").output.split() == ["201"]


def test_the_names_of_newer_and_other_libraries_are_avoided(scratch: Scratch) -> None:
    names = "fmul", "fadd", "rsqrt", "nextup", "iszero", "sinpif", "itoa", "eof"
    emit_standalone(scratch, "a.ts", "".join(
        f"func {name}(x) {{ return x+1 }}\nprint {name}(1)\n" for name in names))
    with (scratch.folder / "a.c").open("a") as file:
        file.write("#include <math.h>\ndouble rsqrt(double), sinpif(float), itoa, eof;\n")
    scratch.run("cc", "-std=gnu2x", "-Wall", "-Werror", "a.c", "-o", "a").expect(errors="")
    scratch.run("./a").expect(output="2\n" * len(names))


def test_dumbbasic_14_refuses_limbs_of_32_bits(scratch: Scratch) -> None:
    emit_standalone(scratch, "a.db14",
                    "function program()\ncall print(str(1/3))\nreturn\nend function\n")
    scratch.write("narrow.h", "#define _DEFAULT_SOURCE 1\n#include <stdio.h>\n#include <gmp.h>\n"
                              "#undef GMP_NUMB_BITS\n#define GMP_NUMB_BITS 32\n")
    scratch.run("cc", "-include", "narrow.h", "-fsyntax-only", "a.c").expect(
        1, errors="limbs of 64 bits")


def test_x87_arithmetic_gets_a_note_that_names_the_flags(scratch: Scratch) -> None:
    scratch.write("empty.c", "int a;\n")
    compiler = ["cc", *STRICT_FLAGS, "-m32", "-ffreestanding", "-fsyntax-only"]
    if scratch.run(*compiler, "empty.c").status:
        raise Skip("the compiler has no -m32")
    scratch.write("a.c", "#include <basalt/core.h>\n")
    scratch.run(*compiler, RUNTIME_HEADERS, "a.c").expect(errors="-msse2 -mfpmath=sse")
    scratch.run(*compiler, RUNTIME_HEADERS, "-msse2", "-mfpmath=sse", "a.c").expect(errors="")


def test_a_cast_of_a_constant_real_is_not_left_to_tcc(scratch: Scratch) -> None:
    scratch.write("a.bas", "10 PRINT FIX(-2.5);FIX(1.5-5);FIX(-9/2*(2-3));FIX(-5.5#*2)\n")
    arguments = ["--dialect", "msbasic", "a.bas"]
    assert "(int)" not in scratch.basalt("emit", *arguments).expect().output
    assert scratch.basalt(*arguments).expect().output.split() == ["-2", "-3", "4", "-11"]
