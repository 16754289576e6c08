"""build and run -O: the choice of compiler, its flags and failures, and the cache."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from greetings import GREETINGS, assert_greets, write_greeting
from support import BASALT, Result, Scratch, Skip, Test, need, path_with

LOGGING_CC = '#!/bin/sh\nprintf "<%s>" "$@" >>calls\necho >>calls\nexec cc "$@"\n'


def with_logging_cc(scratch: Scratch, *arguments: str, **env: str) -> Result:
    if not (scratch.folder / "my cc").exists():
        scratch.write("my cc", LOGGING_CC).chmod(0o700)
    return scratch.run(BASALT, *arguments, env={"CC": "'./my cc' -DA", "CFLAGS": "", **env})


def compiler_calls(scratch: Scratch) -> list[str]:
    return (scratch.folder / "calls").read_text().splitlines()


def cache() -> Path:
    return Path(os.environ["XDG_CACHE_HOME"]) / "basalt"


def check_build_without_a_compiler(dialect: str, scratch: Scratch) -> None:
    need("tcc")  # its package has the headers that libtcc reads
    scratch.run(BASALT, "build", *write_greeting(scratch, dialect), "-o", "program",
                env={"PATH": "", "CC": ""}).expect()
    assert_greets(scratch.run("./program").expect().output)


def check_run_needs_no_file_or_tool(dialect: str, scratch: Scratch) -> None:
    nowhere = dict.fromkeys(("PATH", "TMPDIR", "HOME", "XDG_CACHE_HOME", "CC"), "/dev/null/x")
    assert_greets(scratch.run(BASALT, *write_greeting(scratch, dialect), env=nowhere).output)


def collect() -> Iterator[Test]:
    for dialect in GREETINGS:
        yield Test(f"libtcc:{dialect}", partial(check_build_without_a_compiler, dialect))
        yield Test(f"in_memory:{dialect}", partial(check_run_needs_no_file_or_tool, dialect))


def test_build_names_its_output_and_cleans_up(scratch: Scratch) -> None:
    scratch.write("in/$(a) é;.ts", "print 1\n")
    scratch.run(BASALT, "build", "in/$(a) é;.ts", env={"TMPDIR": "."}).expect(output="")
    assert sorted(os.listdir(scratch.folder)) == ["$(a) é;", "in"]
    scratch.run("./$(a) é;").expect(output="1\n")


def test_the_environment_chooses_compiler_and_flags(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    with_logging_cc(scratch, "build", "a.ts").expect()
    with_logging_cc(scratch, "build", "a.ts", CFLAGS='-O1 -DB="$c d"', LDFLAGS="-s").expect()
    with_logging_cc(scratch, "build", "-g", "a.ts").expect()
    usual, chosen, debugging = compiler_calls(scratch)
    assert usual.startswith("<-DA>") and "<-O3>" in usual
    assert "<-ffp-contract=off><-O1><-DB=$c d><-o>" in chosen and "<-s>" in chosen
    assert "<-O0><-g>" in debugging


def test_a_compiler_that_fails_or_is_absent_is_named(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    for compiler, message in (("absent-cc", "cannot find the C compiler 'absent-cc'"),
                              ("false", "the C compiler (false) failed"),
                              ("true", "the C compiler (true) failed"),
                              ("cc --no-such-flag", "no-such-flag")):
        scratch.run(BASALT, "build", "a.ts", env={"CC": compiler}).expect(2, errors=message)
    assert os.listdir(scratch.folder) == ["a.ts"]


def test_the_cache_is_keyed_by_program_compiler_and_flags(scratch: Scratch) -> None:
    def calls_after_run(output: str, flags: str = "-O0") -> int:
        with_logging_cc(scratch, "run", "-O", "a.ts", CFLAGS=flags).expect(output=output)
        return len(compiler_calls(scratch))

    scratch.write("a.ts", "print 1\n")
    assert [calls_after_run("1\n"), calls_after_run("1\n")] == [1, 1]
    scratch.write("a.ts", "print 2\n")
    assert [calls_after_run("2\n"), calls_after_run("2\n", "-O1")] == [2, 3]
    scratch.write("my cc", LOGGING_CC + "# a later release\n")
    assert [calls_after_run("2\n"), calls_after_run("2\n")] == [4, 4]


def test_the_cache_sees_a_linked_files_headers(scratch: Scratch) -> None:
    scratch.write("a.ts", "print answer()\n")
    scratch.write("host.c", '#include "host.h"\nint answer(void) { return ANSWER; }\n')
    for answer in 1, 2:
        scratch.write("host.h", f"#define ANSWER {answer}\n")
        scratch.basalt("-O", "--builtin=answer/0", "--link=host.c", "a.ts").expect(
            output=f"{answer}\n")


def test_concurrent_runs_share_one_private_entry(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: scratch.basalt("-O", "a.ts"), range(4)))
    assert results == [Result(0, "1\n", "")] * 4
    modes = [path.stat().st_mode & 0o777 for path in (cache(), *cache().iterdir())]
    assert modes == [0o700, 0o700]


def test_a_damaged_entry_is_built_again(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.basalt("-O", "a.ts").expect()
    (entry,) = cache().iterdir()
    whole = entry.stat().st_size
    os.truncate(entry, whole // 2)
    assert scratch.basalt("-O", "a.ts") == Result(0, "1\n", "")
    assert entry.stat().st_size > whole // 2


def test_a_full_cache_drops_its_oldest_entry(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    cache().mkdir(mode=0o700, parents=True)
    entries = [cache() / f"{number:016x}" for number in range(256)]
    for entry in entries:
        entry.touch()
    os.utime(entries[7], (0, 0))
    scratch.basalt("-O", "a.ts").expect(output="1\n")
    assert [entry for entry in entries if not entry.exists()] == [entries[7]]


def test_without_a_safe_cache_or_a_compiler_it_runs_in_memory(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    cache().mkdir(parents=True)
    cache().chmod(0o777)
    for env, reason in (({"CC": "cc"}, "other users may write to it"),
                        ({"XDG_CACHE_HOME": "/dev/null"}, "Not a directory"),
                        ({"PATH": "", "CC": ""}, "there is no C compiler")):
        scratch.run(BASALT, "-O", "a.ts", env=env).expect(output="1\n", errors=reason)
    assert not any(cache().iterdir())


def test_a_versioned_compiler_gets_the_archive_and_flags_get_the_text(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    for env in {"CC": "gcc-99"}, {"CC": "gcc-99", "CFLAGS": "-O0"}, {"CC": "other-gcc"}:
        scratch.write(f"bin/{env['CC']}", LOGGING_CC).chmod(0o700)
        scratch.run(BASALT, "build", "a.ts",
                    env={"CFLAGS": "", **env, **path_with(scratch.folder / "bin")}).expect()
    assert ["runtime.a" in call for call in compiler_calls(scratch)] == [True, False, False]


def test_an_archive_that_does_not_link_gives_way_to_the_text(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.write("bin/gcc-99", '#!/bin/sh\ncase $* in *runtime.a*) exit 1; esac\nexec cc "$@"\n'
                  ).chmod(0o700)
    env = {"CC": "gcc-99", "CFLAGS": "", **path_with(scratch.folder / "bin")}
    scratch.run(BASALT, "-O", "a.ts", env=env).expect(output="1\n", errors="")


def test_a_built_program_chains_through_the_basalt_that_built_it(scratch: Scratch) -> None:
    scratch.write("a.bas", '10 CHAIN "b.bas"\n')
    scratch.write("b.bas", '10 PRINT "B"\n')
    scratch.basalt("build", "--dialect", "gwbasic", "a.bas").expect()
    scratch.run("./a", env={"PATH": "/nowhere"}).expect(output="B\n", errors="")


ARRAY_LOOPS = {
    # Products beside sums and differences, which a fused instruction would round otherwise.
    "a.bas": "10 DIM A(999),B(999)\n20 FOR I=0 TO 999\n30 LET A(I)=I/7\n40 NEXT I\n"
             "50 FOR I=0 TO 998 STEP 2\n60 LET B(I)=A(I)*A(I)-A(I+1)\n"
             "70 LET B(I+1)=A(I+1)*A(I+1)+A(I)\n80 NEXT I\n90 FOR I=0 TO 998 STEP 2\n"
             "100 IF B(I)=INT(A(I)*A(I)*2^60)/2^60-A(I+1) THEN 120\n110 PRINT I\n120 NEXT I\n"
             "130 PRINT INT(B(700))\n140 END\n",
    "a.db12": "dim old, new\nredim old, 999\nredim new, 999\nfor I = 1 to 999\nold[I] = I % 7\n"
              "next\nfor I = 1 to 999\nif old[I] > 3 then new[I] = I\nnext\n"
              "write new[998] + new[997]\n",
}


def test_loops_over_arrays_are_wide_and_still_run_on_an_old_processor(scratch: Scratch) -> None:
    if " avx2 " not in Path("/proc/cpuinfo").read_text():
        raise Skip("this processor has no AVX2")
    for (name, text), answer in zip(ARRAY_LOOPS.items(), ("9899", "998")):
        scratch.write(name, text)
        scratch.run(BASALT, "build", name, "-o", "a", env={"CC": "", "CFLAGS": ""}).expect()
        code = scratch.run(need("objdump"), "-d", "a").expect().output
        assert "%ymm" in code[code.index("<basalt_wide_main>:"):] and "vfm" not in code
        for command in ["./a"], [need("qemu-x86_64"), "-cpu", "Nehalem", "./a"]:
            assert scratch.run(*command).expect().output.split() == [answer]


def test_a_short_loop_or_a_huge_static_array_is_compiled_once(scratch: Scratch) -> None:
    for last in 9, 9_000_000:
        scratch.write("a.bas", f"5 DIM A({last})\n10 FOR I=1 TO {last}\n20 LET A(I)=I\n30 NEXT I\n"
                               "40 PRINT A(3)\n50 END\n")
        scratch.run(BASALT, "build", "a.bas", env={"CC": "", "CFLAGS": ""}).expect()
        assert b"basalt_wide_main" not in (scratch.folder / "a").read_bytes()
