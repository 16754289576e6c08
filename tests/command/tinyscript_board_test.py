"""tinyscript's freestanding C needs nothing but outchar, and does what the hosted C does."""

from collections.abc import Iterator
from functools import partial

from support import ROOT, STRICT_FLAGS, Result, Scratch, Test, need

FIBONACCI = (ROOT / "samples/tinyscript/fibonacci.ts").read_text(encoding="utf-8")
BARE = [*STRICT_FLAGS, "-ffreestanding", "-nostdlib", "-fno-stack-protector"]

# It uses all of the runtime. Its lists come and go, so the pool must reuse and join its blocks.
EVERYTHING = """
func fill(a) { array a; a = 1, 2, 3; a(3) = a(0) + a(2); return a(3) }
func sum(n) { array a(4 + n); if n { return fill(a) + sum(n - 1) } }
func show { print shown }
func as_routine { func shown { return 7 }; show }
func as_variable { var shown = -2147483648; show }
print sum(5); as_routine; as_variable
array lists(8)
var seed = 1; var round = 0; var total = 0
while round < 3000 {
  seed = seed * 1103515245 + 12345
  var slot = (seed >> 16) & 7
  if lists(slot) { total = total + list_pop(lists(slot)); list_free(lists(slot)) }
  lists(slot) = list_expand(list_new(1), 2 + ((seed >> 20) & 255))
  list_set(lists(slot), 1 + ((seed >> 20) & 255), round)
  round = round + 1
}
var f = list_new(4); list_push__(f, '%', '9', 'x'); list_push(f, '\\n')
printf(f, total); printf_(list_dup(f), 1, 2); printf__(list_cat(f, f), -1, 2, 3)
print 4294967289, " ", 999999999, " ", 1000000000
"""

HOST = """
#include <stdio.h>
int script_main(void);
void outchar(int c) { putchar(c); }
int main(void) { return script_main() + script_main(); }
"""

TARGETS = {
    "gcc-O0": ["gcc", "-O0"],
    "gcc-O3": ["gcc", "-O3"],
    "clang": ["clang", "-O2"],
    "cortex-m0": ["arm-none-eabi-gcc", "-Os", "-mthumb", "-mcpu=cortex-m0"],
    "cortex-m4": ["arm-none-eabi-gcc", "-O2", "-mthumb", "-mcpu=cortex-m4", "-mfloat-abi=hard"],
    "clang-cortex-m3": ["clang", "-Os", "--target=thumbv7m-none-eabi"],
}


def compile_bare(scratch: Scratch, script: str, compiler: str, *flags: str) -> None:
    scratch.write("a.ts", script)
    scratch.basalt("emit", "--standalone", "--freestanding", "a.ts", "-o", "a.c").expect()
    scratch.run(need(compiler), *BARE, *flags, "-c", "a.c").expect()


def run_twice(scratch: Scratch, script: str, *flags: str) -> Result:
    compile_bare(scratch, script, "gcc", "-O2", "-Dmain=script_main", *flags)
    scratch.write("host.c", HOST)
    scratch.run("gcc", "host.c", "a.o").expect()
    return scratch.run("./a.out")


def check_needs_only_outchar(command: list[str], scratch: Scratch) -> None:
    compile_bare(scratch, EVERYTHING, *command)
    needed = set(scratch.run("nm", "-uP", "a.o").expect().output.split()) - {"U"}
    assert needed - {"_GLOBAL_OFFSET_TABLE_"} == {"outchar"}, needed


def collect() -> Iterator[Test]:
    for name, command in TARGETS.items():
        yield Test(name, partial(check_needs_only_outchar, command))


def test_fibonacci_takes_under_a_kilobyte(scratch: Scratch) -> None:
    compile_bare(scratch, FIBONACCI, *TARGETS["cortex-m0"])
    code, data, zeroed = map(int, scratch.run("arm-none-eabi-size", "a.o").output.split()[6:9])
    assert code < 1024 and data + zeroed < 64, (code, data, zeroed)


def test_prints_what_the_hosted_program_prints(scratch: Scratch) -> None:
    result = run_twice(scratch, EVERYTHING, "-DTS_POOL_BYTES=4096")
    result.expect(0, 2 * scratch.basalt("run", "a.ts").expect().output)


def test_an_error_returns_to_the_host(scratch: Scratch) -> None:
    run_twice(scratch, "array a(900)\nprint 1\nprint a(900)", "-DTS_POOL_BYTES=4096").expect(
        2, 2 * "1\na.ts:3: error: index 900 is out of range for an array of length 900\n")


def test_endless_recursion(scratch: Scratch) -> None:
    run_twice(scratch, "func f { f }\nf").expect(2, 2 * "a.ts:1: error: recursion too deep\n")


def test_a_full_pool(scratch: Scratch) -> None:
    run_twice(scratch, "while 1 { list_new(9) }", "-DTS_POOL_BYTES=512").expect(
        2, 2 * "a.ts:1: error: out of memory: TS_POOL_BYTES is 512\n")


def test_other_languages_are_refused(scratch: Scratch) -> None:
    scratch.write("a.nlb", "BEGIN { }\n")
    scratch.basalt("emit", "--freestanding", "a.nlb").expect(2, "", "only for tinyscript")
