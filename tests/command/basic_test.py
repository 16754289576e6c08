"""The line-numbered BASICs from the command line: at a terminal, in gdb, and how their C reads."""

import contextlib
import os
import pty
import re
import signal
from collections.abc import Sequence

from support import BASALT, BUILD, ROOT, Scratch, need

GAMES = [*sorted((ROOT / "tests/cases/games").glob("*.bas")), ROOT / "samples/basic/burrow.bas"]
ASKING = '10 PRINT "AGE";:INPUT A:PRINT TAB(3);A\n20 GOTO 10\n'


def converse(scratch: Scratch, replies: Sequence[bytes]) -> tuple[str, int]:
    """Types each reply once a new prompt is on the screen. Returns the screen and the status."""
    path = scratch.write("ask.bas", ASKING)
    child, terminal = pty.fork()
    if not child:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.execv(BASALT, ["basalt", "--dialect", "msbasic", str(path)])
    screen = b""
    for reply in replies:
        seen = len(screen)
        while len(screen) == seen or not screen.endswith(b"? "):
            screen += os.read(terminal, 4096)
        os.write(terminal, reply)
    with contextlib.suppress(OSError):  # how Linux ends the output
        while chunk := os.read(terminal, 4096):
            screen += chunk
    os.close(terminal)
    return screen.decode().replace("\r", ""), os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def test_input_asks_again_and_ends_at_ctrl_d(scratch: Scratch) -> None:
    screen, status = converse(scratch, [b"X\n", b"7\n", b"\x04"])
    assert screen.startswith("AGE? X\n?Redo from start\n? 7\n   7 \nAGE? \n"), screen
    assert "Input past end in 10" in screen and status == 1


def test_ctrl_c_ends_the_program(scratch: Scratch) -> None:
    screen, status = converse(scratch, [b"\x03"])
    assert status == -signal.SIGINT and "error" not in screen


def test_dib_guesses_no_dialect(scratch: Scratch) -> None:
    scratch.write("a", "10 X = 1\n20 PRINT X\n")
    scratch.run(BUILD / "dib", "a").expect(105, "", "ILLEGAL INSTRUCTION IN 10")
    scratch.run(BUILD / "dib", "-x", "a").expect(0, " 1\n")


def count_gotos(scratch: Scratch, listing: os.PathLike[str]) -> int:
    c_text = scratch.basalt("emit", os.fspath(listing)).expect().output
    return len(re.findall(r"\bgoto \w+;", c_text))


def test_benchmarks_need_no_goto(scratch: Scratch) -> None:
    for name in ("mandel", "sieve", "queens"):
        assert count_gotos(scratch, ROOT / f"tests/bench/{name}.bas") == 0, name


def test_few_of_a_game_s_jumps_stay_gotos(scratch: Scratch) -> None:
    for game in GAMES:
        code = re.sub(r'"[^"\n]*"', "", game.read_text())
        jumps, gotos = len(re.findall(r"(GOTO|THEN|ELSE) ?\d", code)), count_gotos(scratch, game)
        assert gotos <= 0.12 * jumps, f"{game.name}: {gotos} of {jumps}"


def test_annotations_hold_the_source(scratch: Scratch) -> None:
    scratch.write("a.bas", "10 LET A = 2\n20 IF A > 1 THEN 40\n30 PRINT A\n40 END\n")
    c_text = scratch.basalt("emit", "--annotate", "a.bas").expect().output
    assert re.search(r"/\* 20 IF A > 1 THEN 40 \*/\s+if \(a <= 1\) {\s+/\* 30 PRINT A \*/", c_text)


def test_gdb_steps_through_the_listing(scratch: Scratch) -> None:
    scratch.write("a.bas", "10 FOR I = 1 TO 2\n20 LET S = S + I\n30 PRINT S\n40 NEXT I\n50 END\n")
    scratch.basalt("build", "-g", "a.bas").expect()
    session = scratch.run(need("gdb"), "-nx", "-batch", "-ex", "break a.bas:2", "-ex", "run",
                          "-ex", "next", "-ex", "print s", "./a").output
    assert "20 LET S = S + I" in session and "30 PRINT S" in session and "$1 = 1" in session


def test_dib_takes_options_from_a_script_line_and_its_variable(scratch: Scratch) -> None:
    body = "10 A=1\n20 DIM V(1)\n30 MAT V=CON\n40 MAT PRINT V\n"
    scratch.write("script", f"#!{BUILD}/dib -x -b\n{body}").chmod(0o755)
    scratch.run("./script").expect(output=" 1\n\n")
    scratch.write("plain", body)
    scratch.run(BUILD / "dib", "-b", "plain", env={"DIB_OPTIONS": " -x"}).expect(output=" 1\n\n")


def test_with_c_a_for_without_next_still_sets_its_counter(scratch: Scratch) -> None:
    scratch.write("a.dib", "10 FOR I=4 TO 9\n20 PRINT I\n30 END\n")
    scratch.basalt("-c", "a.dib").expect(output=" 4\n", errors="FOR WITHOUT NEXT IN 10")


def test_an_illegal_line_number_is_the_only_error(scratch: Scratch) -> None:
    scratch.write("a.dib", "10 PRINT 1\n100000 END\n")
    assert scratch.basalt("a.dib").expect(104, errors="LINE NUMBER").errors.count("error:") == 1
