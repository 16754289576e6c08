"""--link takes C files, and what the system's compiler made of them, in memory as in a build."""

from collections.abc import Iterator
from functools import partial

from support import Result, Scratch, Test, need

HOST = """
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stdout, format, arguments);
    va_end(arguments);
}

static void leave(void) {
    say("left\\n");
}

int32_t root(int32_t n) {
    atexit(leave);
    say("%.1f\\n", sqrt(n));
    return (int32_t)sqrt(n);
}
"""


def run_both_ways(scratch: Scratch, *options: str) -> list[Result]:
    scratch.write("a.ts", 'print "first"\nprint root(50)\n')
    arguments = ["--builtin", "root/1", *options, "a.ts"]
    built = scratch.basalt("build", *arguments)
    return [scratch.basalt("run", *arguments), built if built.status else scratch.run("./a")]


def check_link(file: str, flags: str, scratch: Scratch) -> None:
    need("tcc")
    scratch.write("host.c", HOST)
    scratch.run("cc", *flags.split(), "-c", "host.c").expect()
    scratch.run("ar", "rcs", "host.a", "host.o").expect()
    for result in run_both_ways(scratch, "--link", file):
        result.expect(output="first\n7.1\n7\nleft\n")


def collect() -> Iterator[Test]:
    for file, flags in ("host.c", ""), ("host.o", "-O2 -g"), ("host.o", "-fPIC"), ("host.a", "-O2"):
        yield Test(f"{file} {flags}", partial(check_link, file, flags))


def test_constructors_and_destructors_run(scratch: Scratch) -> None:
    scratch.write("host.c", """#include <stdio.h>
__attribute__((constructor)) static void begin(void) { puts("begin"); }
__attribute__((destructor)) static void end(void) { puts("end"); }
int root(int n) { return n; }
""")
    scratch.run("cc", "-c", "host.c").expect()
    for result in run_both_ways(scratch, "--link", "host.o"):
        result.expect(output="begin\nfirst\n50\nend\n")


def test_the_c_library_needs_no_link(scratch: Scratch) -> None:
    scratch.write("a.ts", "putchar('a'); print abs(-3)\n")
    arguments = ["--builtin", "putchar/1", "--builtin", "abs/1", "a.ts"]
    scratch.basalt("run", *arguments).expect(output="a3\n")
    scratch.basalt("build", *arguments).expect()
    scratch.run("./a").expect(output="a3\n")


def test_the_mathematical_library_does_not_stand_in(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 2 ** 5\n")
    for command in "run", "build":
        scratch.basalt(command, "--operator", "**:1:pow", "a.ts").expect(
            1, errors="the host function 'pow' is not defined")


def test_a_compiler_does_not_take_a_host_function_for_its_own(scratch: Scratch) -> None:
    scratch.write("host.c", "int abs(int n) { return 7; }\nint pow(int a, int b) { return a; }\n")
    scratch.write("a.ts", "print abs(-3), 2 ** 5\n")
    arguments = ["--builtin", "abs/1", "--operator", "**:1:pow", "a.ts"]
    scratch.basalt("run", "--link", "host.c", *arguments).expect(output="72\n")
    scratch.basalt("emit", "--standalone", *arguments, "-o", "a.c").expect()
    scratch.run("cc", "-w", "-c", "host.c").expect()
    scratch.run("cc", "-O2", "-Wall", "-pedantic", "-Werror", "a.c", "host.o", "-o", "a").expect()
    scratch.run("./a").expect(output="72\n")


def test_a_missing_function_is_named(scratch: Scratch) -> None:
    need("tcc")
    scratch.write("other.c", "int other;\n")
    for result in run_both_ways(scratch) + run_both_ways(scratch, "--link", "other.c"):
        result.expect(1, output="", errors="a.ts: error: the host function 'root' is not defined")
        assert result.errors.count("\n") == 1, result.errors


def test_a_faulty_host_file_gets_the_compilers_message(scratch: Scratch) -> None:
    scratch.write("host.c", "\nint root(int n) { return n +; }\n")
    for result in run_both_ways(scratch, "--link", "host.c"):
        result.expect(status=2, output="", errors="host.c:2")


def test_an_object_that_libtcc_cannot_place_gets_advice(scratch: Scratch) -> None:
    scratch.write("host.c", "_Thread_local int sum;\nint root(int n) { return sum += n; }\n")
    scratch.run("cc", "-c", "host.c").expect()
    in_memory, built = run_both_ways(scratch, "--link", "host.o")
    in_memory.expect(status=2, output="", errors="run -O and build use the system's linker")
    built.expect(output="first\n50\n")


def test_an_archives_unused_member_may_hold_anything(scratch: Scratch) -> None:
    need("tcc")
    scratch.write("host.c", "int root(int n) { return n; }\n")
    scratch.write("other.c", "_Thread_local int sum;\nint add(int n) { return sum += n; }\n")
    scratch.run("cc", "-c", "host.c", "other.c").expect()
    scratch.run("ar", "rcs", "host.a", "other.o", "host.o").expect()
    for result in run_both_ways(scratch, "--link", "host.a"):
        result.expect(output="first\n50\n", errors="")


def test_a_thread_local_that_libtcc_accepts_is_refused(scratch: Scratch) -> None:
    need("tcc")
    scratch.write("host.c", "_Thread_local int unused;\nint root(int n) { return n; }\n")
    scratch.run("cc", "-c", "host.c").expect()
    scratch.run("ar", "rcs", "host.a", "host.o").expect()
    for file in "host.o", "host.a":
        run_both_ways(scratch, "--link", file)[0].expect(
            2, "", f"{file}: error: cannot link this file in memory, as it uses a thread-local")
