"""The DUMBBASIC 12 statements that reach outside the program: files, the terminal and `run`."""

import os
import pty
import subprocess

from support import BASALT, BUILD, STRICT_FLAGS, Scratch, need

MEGABYTE = 1 << 20


def test_bsave_and_bload(scratch: Scratch) -> None:
    scratch.write("a.db12", """bsave "a file", -("AB" + ("a longer tail" << 24))
        bsave "empty", 0
        bload A, "a file", 2
        bload B, "a file", 0
        bload C, "a file", 10 ^ 30
        bload D, "empty", 0
        print A . (B >> 24)
        write B = C
        write D""")
    scratch.basalt("a.db12").expect(output="ABa longer tail10")
    assert (scratch.folder / "a file").read_bytes() == b"AB\0a longer tail"


def test_bsave_reports_a_full_disk(scratch: Scratch) -> None:
    scratch.write("a.db12", 'bsave "/dev/full", 1')
    scratch.basalt("a.db12").expect(1, errors="a.db12:1: error: cannot write '/dev/full'")


def test_run_in_every_mode(scratch: Scratch) -> None:
    """The name would be an option to basalt, and two commands to a shell."""
    scratch.write("a.db12", 'read A\nwrite A\nrun "-b; echo $HOME.txt"\nwrite 0')
    scratch.write("-b; echo $HOME.txt", 'read A\nwrite A\nrun "c.ts"')
    scratch.write("c.ts", "print 3")
    scratch.basalt("a.db12", stdin="1\n2\n").expect(output="123\n")
    scratch.basalt("build", "a.db12").expect()
    scratch.run("./a", stdin="1\n2\n").expect(output="123\n")
    scratch.basalt("emit", "--standalone", "a.db12", "-o", "a.c").expect()
    scratch.run(need("gcc"), *STRICT_FLAGS, "a.c", "-o", "a", "-lgmp", "-lm").expect()
    scratch.run("./a", stdin="1\n2\n", env={"PATH": str(BUILD)}).expect(output="123\n")
    scratch.run("./a", stdin="1\n", env={"PATH": str(scratch.folder)}).expect(
        1, "1", "a.db12:3: error: cannot start basalt")
    scratch.basalt("run", "-O", "a.db12", stdin="1\n2\n").expect(output="123\n")


def test_a_program_can_run_itself_many_times(scratch: Scratch) -> None:
    scratch.write("a.db12", 'read A\nif A then run "a.db12"\nprint "done"')
    scratch.basalt("a.db12", stdin="1\n" * 200).expect(output="done")


def test_goto_and_color_are_only_for_a_terminal(scratch: Scratch) -> None:
    source = scratch.write("a.db12", 'goto 3, -1\ncolor @H1C\nprint "x"')
    scratch.basalt("a.db12").expect(output="x")
    screen, terminal = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as output:
        subprocess.run([BASALT, source], stdout=output, check=True)
        os.write(terminal, b"$")
        seen = b""
        while not seen.endswith(b"$"):
            seen += shown.read(100)
    assert seen == b"\033[3;1H\033[91;44mx\033[0m$"


def test_short_memory_is_an_error_with_its_line(scratch: Scratch) -> None:
    for statement in "redim A, 10 ^ 8", "redim A, 99\nfor I = 1 to 99\nA[I] = I << 10 ^ 8\nnext":
        scratch.write("a.db12", statement)
        line = 3 if "for" in statement else 1
        scratch.run(BASALT, "a.db12", address_space=200 * MEGABYTE).expect(
            1, errors=f"a.db12:{line}: error: out of memory")
