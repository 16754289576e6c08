"""NLab from the command line: --view, and where a built program finds its data."""

import contextlib
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios

from support import BASALT, HANG_SECONDS, Scratch

PLAIN = {"LINES": "24", "COLUMNS": "80", "NO_COLOR": ""}
GLIDER = ".O..\n..O.\nOOO.\n....\n"
STEP = "SET $N := $L U-EIGHTCOUNT ; SET $L := $N 2 B-EQUALS $L B-AND $N 3 B-EQUALS B-OR ;"


def view_in_pipe(scratch: Scratch, body: str, **env: str) -> str:
    scratch.write("a.nlb", f"BEGIN {{ {body} }}")
    return scratch.run(BASALT, "--view", "a.nlb", env={**PLAIN, **env}).expect().output


def view_in_terminal(scratch: Scratch, body: str, lines: int, columns: int) -> list[str]:
    """Every line that the terminal holds at the end, with those that scrolled off."""
    scratch.write("a.nlb", f"BEGIN {{ {body} }}")
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))
    written = b""
    with subprocess.Popen([BASALT, "--view", "a.nlb"], cwd=scratch.folder, stdout=theirs,
                          env={**os.environ, **PLAIN, "TERM": "xterm"}) as process:
        os.close(theirs)
        with contextlib.suppress(OSError):  # how Linux ends the output
            while chunk := os.read(ours, 4096):
                written += chunk
        assert process.wait(HANG_SECONDS) == 0
    os.close(ours)
    return play(written.decode(), lines)


def play(written: str, lines: int) -> list[str]:
    screen, row, column = [""], 0, 0
    for number, code, character in re.findall(r"\x1b\[([\d;]*)(\w)|(.|\n)", written):
        if code in ("A", "B"):
            row += int(number) * (1 if code == "B" else -1)
            assert max(0, len(screen) - lines) <= row < len(screen), "the cursor left the screen"
        elif code in ("J", "K"):
            screen[row:] = [screen[row][:column], *(screen[row + 1:] if code == "K" else [])]
        elif character == "\r":
            column = 0
        elif character == "\n":
            row += 1
            screen += [""] * (row == len(screen))
        elif character:
            screen[row] = screen[row][:column] + character + screen[row][column + 1:]
            column += 1
    return [line.rstrip() for line in screen]


def test_truth_values_are_half_blocks(scratch: Scratch) -> None:
    scratch.write("g.cells", GLIDER)
    assert view_in_pipe(scratch, 'READ "g.cells" $L PRINT $L') == " ▀▄ \n▀▀▀ \n"


def test_other_values_are_shaded(scratch: Scratch) -> None:
    scratch.write("a.csv", "-4,4\n0,-4\n")
    body = 'READ "a.csv" $A PRINT $A'
    assert view_in_pipe(scratch, body) == (
        "\x1b[38;5;232m\x1b[48;5;246m▀\x1b[38;5;255m\x1b[48;5;232m▀\x1b[0m\n")
    assert view_in_pipe(scratch, body, NO_COLOR="1") == "▄▀\n"


def test_a_large_array_is_scaled_to_fit(scratch: Scratch) -> None:
    assert view_in_terminal(scratch, "ONES 40 200 $A PRINT $A", 24, 20) == ["▀" * 20] * 2 + [""]
    assert view_in_terminal(scratch, "ONES 200 40 $A PRINT $A", 9, 80) == ["▀" * 2] * 5 + [""]


def test_an_animation_stays_in_place(scratch: Scratch) -> None:
    scratch.write("g.cells", GLIDER)
    body = f'READ "g.cells" $L LOOP $G 4 {{ {STEP} PRINT "at" PRINT $L PRINT $G }} PRINT "end"'
    assert view_in_terminal(scratch, body, 24, 80) == ["at", "  ▄", " ▄▄█", "4", "end", ""]


def test_a_picture_that_shrinks_leaves_nothing_behind(scratch: Scratch) -> None:
    body = "ONES 6 3 $A PRINT $A RMV $A [ 1 : 4 , : ] RMV $A [ : , 1 ] PRINT $A"
    assert view_in_terminal(scratch, body, 24, 80) == ["██", ""]


def test_pictures_too_tall_to_share_the_screen_follow_one_another(scratch: Scratch) -> None:
    body = "ONES 10 1 $A ONES 10 2 $B LOOP $I 2 { PRINT $A PRINT $B }"
    assert view_in_terminal(scratch, body, 10, 80) == (["█"] * 5 + ["██"] * 5) * 2 + [""]


def test_a_built_program_looks_in_three_folders(scratch: Scratch) -> None:
    scratch.write("source/a.nlb", 'BEGIN { READ "a.arr" $A PRINT $A }')
    files = [scratch.write(f"{folder}/a.arr", f"1 1 {number}")
             for number, folder in enumerate([".", "source", "bin"])]
    scratch.basalt("build", "source/a.nlb", "-o", "bin/a").expect()
    for number, file in enumerate(files):
        scratch.run("bin/a").expect(output=f"{number}\n")
        file.unlink()
    scratch.run("bin/a").expect(status=1, errors="a.nlb:1: error: cannot read a.arr")


def test_emitted_c_is_the_same_wherever_the_project_is(scratch: Scratch) -> None:
    scratch.write("source/a.nlb", 'BEGIN { READ "a.arr" $A }')
    emitted = scratch.basalt("emit", "--standalone", "source/a.nlb").expect().output
    assert 'program_folder = "source";' in emitted
    assert str(scratch.folder) not in emitted


def test_running_out_of_memory_names_the_array(scratch: Scratch) -> None:
    scratch.write("a.nlb", "BEGIN {\nRAND 30000 30000 255 $A }")
    scratch.run(BASALT, "a.nlb", address_space=300 << 20).expect(
        status=1, errors="a.nlb:2: error: out of memory for a 30000x30000 array")
