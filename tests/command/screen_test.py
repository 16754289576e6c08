"""GW-BASIC's screen, keyboard and sound, as a person meets them: in a terminal and in a window."""

import contextlib
import os
import re
import shlex
import signal
import struct
import subprocess
import termios
import zlib
from collections.abc import Iterator
from pathlib import Path

from support import (BASALT, ROOT, RUNTIME_HEADERS, STRICT_FLAGS, Scratch, Skip, assert_same_text,
                     need)
from terminal import NO_DEVICES, terminal_running, wait_until

Colour = tuple[int, ...]
BLACK, BLUE, CYAN, MAGENTA, YELLOW = ((0, 0, 0), (0, 0, 170), (0, 170, 170), (170, 0, 170),
                                      (255, 255, 85))


def program(scratch: Scratch, *lines: str, name: str = "a.bas") -> list[str | Path]:
    """Numbers the lines from 10, and returns the command that runs them."""
    scratch.write(name, "".join(f"{10 * n} {line}\n" for n, line in enumerate(lines, 1)))
    return [BASALT, "run", "--dialect", "gwbasic", name]


def with_options(command: list[str | Path], *options: str) -> list[str | Path]:
    return [*command[:-1], *options, command[-1]]


def read_png(path: Path) -> list[list[Colour]]:
    """Reads what basalt writes: a palette, eight bits or four to a pixel, and no filter."""
    data, chunks, at = path.read_bytes(), dict[bytes, bytes](), 8
    while at < len(data):
        size, name = struct.unpack_from(">I4s", data, at)
        chunks[name] = chunks.get(name, b"") + data[at + 8:at + 8 + size]
        at += 12 + size
    width, height, bits = struct.unpack_from(">IIB", chunks[b"IHDR"])
    packed, stride = zlib.decompress(chunks[b"IDAT"]), 1 + (width * bits + 7) // 8
    assert not any(packed[::stride])
    palette = [tuple(chunks[b"PLTE"][i:i + 3]) for i in range(0, len(chunks[b"PLTE"]), 3)]
    return [[palette[packed[y * stride + 1 + x * bits // 8] >> (-bits * (x + 1) % 8) & 2**bits - 1]
             for x in range(width)] for y in range(height)]


def photograph(scratch: Scratch, command: list[str | Path]) -> list[list[Colour]]:
    result = scratch.run(*with_options(command, "--screenshot", "a.png"), env=NO_DEVICES)
    if "libpng is not installed" in result.errors:
        raise Skip("libpng is not installed")
    result.expect()
    return read_png(scratch.folder / "a.png")


def test_text_has_its_place_and_colour_and_stays(scratch: Scratch) -> None:
    command = program(scratch, "KEY ON: COLOR 14, 1: LOCATE 3, 5: PRINT CHR$(201); CHR$(3); 7",
                      'COLOR 7, 0: LOCATE 24, 79: PRINT "ab";')
    with terminal_running(scratch, command) as terminal:
        screen = terminal.finish()
    assert screen.rows[2] == "    ╔♥ 7" and screen.rows[23] == " " * 78 + "ab"
    assert screen.rows[24].startswith(' 1LIST   2RUN←   3LOAD"')
    assert screen.colours[2][4] == "brightbrown on blue"
    assert screen.colours[24][2].endswith("black on white")


def test_a_built_program_draws_the_same(scratch: Scratch) -> None:
    program(scratch, 'WIDTH 40: LOCATE 2, 39: PRINT "ab"; "cd"')
    text = scratch.basalt("emit", "--standalone", "--dialect", "gwbasic", "a.bas").expect().output
    scratch.write("a.c", text)
    scratch.run(need("cc"), *STRICT_FLAGS, "-O2", "-o", "a", "a.c", "-lm").expect()
    with terminal_running(scratch, ["./a"]) as terminal:
        assert terminal.finish().text() == "\n" + " " * 38 + "ab\ncd"


def test_a_program_that_only_prints_links_no_screen(scratch: Scratch) -> None:
    program(scratch, 'PRINT "a"')
    text = scratch.basalt("emit", "--standalone", "--dialect", "gwbasic", "a.bas").expect().output
    assert not [word for word in ("basic_video", "SDL", "termios", "ticker") if word in text]


def test_only_what_changed_is_redrawn(scratch: Scratch) -> None:
    command = program(scratch, 'CLS: PRINT "first": A$ = INPUT$(1)',
                      'LOCATE 1, 1: PRINT "firm!": GOTO 20')
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("first")
        before = len(terminal.written)
        terminal.type(" ")
        terminal.wait_for("firm!")
        assert b"fir" not in terminal.written[before:]


def test_keys_arrive_as_on_a_pc(scratch: Scratch) -> None:
    command = program(scratch, 'CLS: KEY 1, "": KEY 2, "hi": PRINT "ready"',
                      'K$ = INKEY$: IF K$ = "" THEN 20 ELSE IF K$ = "." THEN END',
                      'PRINT USING "#:### "; LEN(K$); ASC(RIGHT$(K$, 1));: GOTO 20')
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("ready")
        terminal.type("a\x1b[A\x1bOP\x1bOQ\x1b[3~\x1b[1;5D\x1b[21;2~é\x7f\r\x1bx.")
        assert terminal.finish().rows[1] == (
            "1: 97 2: 72 2: 59 1:104 1:105 2: 83 2:115 2: 93 1:130 1:  8 1: 13 2: 45")


def test_input_is_edited_in_place(scratch: Scratch) -> None:
    command = program(scratch, 'LOCATE 5, 10: INPUT "Name"; A$: PRINT "["; A$; "]"')
    with terminal_running(scratch, command) as terminal:
        assert not terminal.wait_for("Name?").hides_cursor
        terminal.type("junk\x1b\x1b[HAdx\x7fa\x1b[H\x1b[2~Dr \x1b[F!")
        assert terminal.wait_for("!").cursor == [4, 22]
        terminal.type("\r")
        assert terminal.finish().rows[4:6] == ["         Name? Dr Ada!", "[Dr Ada!]"]


def test_a_trapped_key_is_not_typed(scratch: Scratch) -> None:
    command = program(scratch, "KEY 15, CHR$(4) + CHR$(30): ON KEY(15) GOSUB 40: KEY(15) ON",
                      'ON KEY(11) GOSUB 50: KEY(11) ON: PRINT "ready"',
                      'K$ = INKEY$: IF K$ = "" THEN 30 ELSE PRINT K$: END',
                      'PRINT "control A": RETURN', 'PRINT "up": RETURN')
    with terminal_running(scratch, command) as terminal:
        for keys, answer in ("", "ready"), ("\x01", "control A"), ("\x1b[A", "up"):
            terminal.type(keys)
            terminal.wait_for(answer)
        terminal.type("z")
        assert terminal.finish().text() == "ready\ncontrol A\nup\nz"


def test_waiting_for_a_key_sleeps(scratch: Scratch) -> None:
    command = program(scratch, "CLS: T = TIMER",
                      "WHILE ABS(TIMER - T) < .3: A$ = INKEY$: N = N + 1: WEND: PRINT N < 1000")
    with terminal_running(scratch, command) as terminal:
        assert terminal.finish().text() == "-1"


def test_only_a_loop_that_does_nothing_rests(scratch: Scratch) -> None:
    """A plain check on the way round keeps a loop from resting."""
    for loop, wanted in (("GOTO 20", "await"), ("WHILE F = 0: WEND", "await"),
                         ("IF F THEN END ELSE 20", "await"), ("TIMER ON: GOTO 20", "await"),
                         ("IF F THEN N = N + 1: GOTO 20 ELSE 20", "await check"),
                         ("N = N + 1: GOTO 20", "check"), ("IF RND > 0 THEN 20", "check")):
        program(scratch, "ON TIMER(1) GOSUB 40: TIMER ON", loop, "END", "F = 1: PRINT N: RETURN")
        text = scratch.basalt("emit", "--dialect", "gwbasic", "a.bas").expect().output
        assert set(re.findall(r"(await|check)_events", text)) == set(wanted.split()), text


def test_waiting_for_an_event_sleeps(scratch: Scratch) -> None:
    command = program(scratch, 'ON KEY(11) GOSUB 30: KEY(11) ON: PRINT "ready"', "GOTO 20",
                      'PRINT "up": END')
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("ready")
        state = Path(f"/proc/{terminal.process.pid}/status")
        wait_until(lambda: re.search(r"\nvoluntary_ctxt_switches:\s+\d{3}", state.read_text()),
                   lambda: "it has not slept a hundred times")
        terminal.type("\x1b[A")
        assert terminal.finish().text() == "ready\nup"


def test_microsoft_basic_polls_for_keys_on_the_screen(scratch: Scratch) -> None:
    for read in "K$ = INKEY$", "GET K$":
        program(scratch, read, 'IF K$ = "" THEN LOCATE 1, 1: PRINT "none yet": GOTO 10', "PRINT K$")
        with terminal_running(scratch, [BASALT, "--dialect", "msbasic", "a.bas"]) as terminal:
            terminal.wait_for("none yet")
            terminal.type("k")
            assert terminal.finish().text() == "none yet\nk"


def test_messages_come_below_the_screen(scratch: Scratch) -> None:
    command = program(scratch, 'LOCATE 3, 1: PRINT "text";: A = 1 / B: LOCATE 1, 1: COLOR 99')
    with terminal_running(scratch, command, size=(100, 30)) as terminal:
        rows = terminal.finish(1).rows
    assert rows[2] == "textDivision by zero" and "Illegal function call in 10" in "".join(rows[3:])


def test_an_interrupt_restores_the_terminal_and_saves_the_screenshot(scratch: Scratch) -> None:
    photograph(scratch, program(scratch, "CLS"))
    command = program(scratch, 'COLOR 7, 1: CLS: PRINT "spinning"', "GOTO 20")
    with terminal_running(scratch, with_options(command, "--screenshot", "b.png")) as terminal:
        terminal.wait_for("spinning")
        terminal.type("\x03")
        assert terminal.finish(-signal.SIGINT).text() == "spinning"
    assert read_png(scratch.folder / "b.png")[399][639] == BLUE


WRITES_AND_SPINS = ('OPEN "O", 1, "LOG": PRINT #1, "last line"', 'CLS: PRINT "spinning"', "GOTO 30")


def test_an_interrupt_restores_the_terminal_and_completes_the_files(scratch: Scratch) -> None:
    command = program(scratch, 'OPEN "O", 1, "LOG": CLS: PRINT "counting"',
                      'N# = N# + 1: PRINT #1, STR$(N#) + ",";: FOR I = 1 TO 99: X = RND: NEXT',
                      'IF N# = 9 THEN PRINT "well under way"', "GOTO 20")
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("well under way")
        terminal.type("\x03")
        terminal.finish(-signal.SIGINT)
    *numbers, rest = (scratch.folder / "LOG").read_text().split(",")
    assert not rest and len(numbers) >= 9
    assert all(int(number) == n for n, number in enumerate(numbers, 1))


def test_a_file_that_was_open_before_the_screen_is_completed(scratch: Scratch) -> None:
    program(scratch, 'PRINT #1, "last line"', *WRITES_AND_SPINS[1:], name="B.BAS")
    command = program(scratch, 'OPEN "O", 1, "LOG": PRINT #1, "first line": CHAIN "b"')
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("spinning")
        terminal.process.terminate()
        terminal.finish(-signal.SIGTERM)
    assert (scratch.folder / "LOG").read_text() == "first line\nlast line\n"


def test_a_signal_ends_a_program_whose_terminal_is_stuck(scratch: Scratch) -> None:
    with terminal_running(scratch, program(scratch, *WRITES_AND_SPINS)) as terminal:
        terminal.wait_for("spinning")
        termios.tcflow(terminal.theirs, termios.TCOOFF)
        terminal.process.terminate()
        assert terminal.process.wait(60) == -signal.SIGTERM
        assert termios.tcgetattr(terminal.theirs)[3] & termios.ECHO
    assert (scratch.folder / "LOG").read_text() == "last line\n"


def test_a_small_terminal_gets_a_note_and_the_rows_in_use(scratch: Scratch) -> None:
    command = program(scratch, 'LOCATE 25, 1: PRINT "status";: A$ = INPUT$(1)')
    with terminal_running(scratch, command, size=(80, 24)) as terminal:
        assert terminal.wait_for("status").rows[23] == "status"
        terminal.type(" ")
        assert "too small" in terminal.finish().text()


def test_the_screen_goes_on_in_the_next_program(scratch: Scratch) -> None:
    program(scratch, 'DEF SEG = 8192: PRINT PEEK(5)', name="C.BAS")
    program(scratch, 'PRINT "second";: RUN "c"', name="B.BAS")
    command = program(scratch, 'COLOR 2: LOCATE 4, 4: PRINT "first ";: DEF SEG = 8192: POKE 5, 42',
                      'RUN "b"')
    with terminal_running(scratch, command) as terminal:
        screen = terminal.finish()
    assert screen.text() == "\n\n\n   first second 42" and screen.colours[3][9] == "green on black"


def test_without_a_display_the_terminal_shows_graphics(scratch: Scratch) -> None:
    command = program(scratch, 'SCREEN 1: LINE (0, 100)-(159, 199), 2, BF: PRINT "A label"')
    with terminal_running(scratch, command) as terminal:
        screen = terminal.finish()
    assert screen.rows[0] == "A label" and screen.rows[12] == "▀" * 40
    assert screen.colours[12][0] == "black on magenta"
    assert screen.colours[20][39] == "magenta on magenta" and screen.colours[20][40].endswith("black")


def test_the_snake_can_be_played(scratch: Scratch) -> None:
    command: list[str | Path] = [BASALT, "--dialect", "gwbasic", ROOT / "samples/gwbasic/snake.bas"]
    with terminal_running(scratch, command) as terminal:
        terminal.wait_for("Press a key")
        terminal.type("\x1b[A")
        assert terminal.wait_for("Ouch!").rows[1][20:22] == "██"
        terminal.type("n")
        assert terminal.finish().text().startswith("Your best score was")


def test_a_suspended_program_gives_the_terminal_back(scratch: Scratch) -> None:
    command = program(scratch, 'LOCATE 10, 10: PRINT "waiting": PRINT "got "; INPUT$(1)')
    tmux = [need("tmux"), "-u", "-f", os.devnull, "-S", str(scratch.folder / "socket")]

    def type_and_see(keys: list[str], wanted: str) -> list[str]:
        def pane() -> str:
            return scratch.run(*tmux, "capture-pane", "-p").expect().output

        scratch.run(*tmux, "send-keys", *keys).expect()
        wait_until(lambda: wanted in pane(), pane)
        return pane().splitlines()

    scratch.run(*tmux, "new-session", "-d", "-x", "80", "-y", "26", "sh -i", env=NO_DEVICES).expect()
    try:
        type_and_see([shlex.join(map(str, command)), "Enter"], "waiting")
        type_and_see(["C-z"], "Stopped")
        type_and_see(["clear; stty -a | grep -c ' echo '; echo shell$((1+1))", "Enter"], "1\nshell2")
        assert type_and_see(["fg", "Enter"], "waiting")[9] == "         waiting"
        type_and_see(["k"], "got k")
    finally:
        scratch.run(*tmux, "kill-server")


@contextlib.contextmanager
def virtual_display(scratch: Scratch) -> Iterator[dict[str, str]]:
    """Yields the environment for its clients. Its pixels are in the file Xvfb_screen0."""
    command = [need("Xvfb"), "-displayfd", "1", "-screen", "0", "960x720x24", "-nolisten", "tcp",
               "-noreset", "-fbdir", str(scratch.folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            # SDL2 and the libraries that it loads for a display keep some memory to the end.
            yield {**NO_DEVICES, "DISPLAY": f":{int(server.stdout.readline())}",
                   "LSAN_OPTIONS": "detect_leaks=0"}
        finally:
            server.terminate()


def colour_on_display(scratch: Scratch, x: int, y: int) -> Colour:
    dump = (scratch.folder / "Xvfb_screen0").read_bytes()
    at = len(dump) - 4 * (960 * (720 - y) - x)
    return tuple(dump[at:at + 3][::-1])


def test_a_window_shows_graphics_and_hears_keys(scratch: Scratch) -> None:
    xdotool = need("xdotool")
    program(scratch, 'A$ = INPUT$(1): WHILE B$ = "": B$ = INKEY$: WEND',
            'OPEN "O", 1, "KEYS": PRINT #1, ASC(A$); MID$(B$, 2)',
            name="B.BAS")
    command = program(scratch, "SCREEN 1: LINE (0, 0)-(159, 99), 1, BF",
                      'LINE (160, 100)-(319, 199), 2, BF: RUN "b"')
    with virtual_display(scratch) as env, subprocess.Popen(
            command, cwd=scratch.folder, stdin=subprocess.DEVNULL,
            env={**os.environ, **env}) as process:
        try:
            def corners() -> list[Colour]:
                return [colour_on_display(scratch, x, y) for x in (470, 490) for y in (350, 370)]

            wait_until(lambda: corners() == [CYAN, BLACK, BLACK, MAGENTA], lambda: str(corners()))
            scratch.run(xdotool, "mousemove", "99", "99", "sleep", "0.3", "key", "q", "Up",
                        env=env).expect()
            assert process.wait(60) == 0
        finally:
            process.kill()
    assert (scratch.folder / "KEYS").read_text().strip() == "113 H"


def test_an_interrupt_in_the_window_completes_the_files(scratch: Scratch) -> None:
    xdotool = need("xdotool")
    command = program(scratch, WRITES_AND_SPINS[0], "SCREEN 1: PAINT (0, 0), 1", "GOTO 30")
    with virtual_display(scratch) as env, terminal_running(scratch, command, env=env) as terminal:
        wait_until(lambda: colour_on_display(scratch, 99, 99) == CYAN, lambda: "nothing is drawn")
        scratch.run(xdotool, "mousemove", "99", "99", "sleep", "0.3", "key", "ctrl+c",
                    env=env).expect()
        terminal.finish(-signal.SIGINT)
    assert (scratch.folder / "LOG").read_text() == "last line\n"


def test_a_display_that_does_not_answer_is_no_display(scratch: Scratch) -> None:
    with virtual_display(scratch) as env:
        pass
    command = program(scratch, "SCREEN 2: PRINT INPUT$(1)")
    scratch.run(*command, env=env).expect(1, errors="Input past end")


def test_a_screenshot_has_the_mode_s_pixels(scratch: Scratch) -> None:
    pixels = photograph(scratch, program(scratch, "SCREEN 9: COLOR 14, 1: PSET (639, 349)"))
    assert (len(pixels[0]), len(pixels)) == (640, 350) and pixels[349][638:] == [BLUE, YELLOW]


def test_a_screenshot_of_text_has_glyphs(scratch: Scratch) -> None:
    pixels = photograph(scratch, program(scratch, "COLOR 14, 1: PRINT CHR$(201); CHR$(209)"))
    shown = ["".join(".#"[dot == YELLOW] for dot in row[:16]) for row in pixels[5:10]]
    assert_same_text("\n".join(shown), "................\n.###############\n.##.............\n"
                                       ".##..###########\n.##..##....##...")


def test_a_screenshot_that_cannot_be_saved_is_an_error(scratch: Scratch) -> None:
    command = with_options(program(scratch, "CLS"), "--screenshot", "missing/a.png")
    scratch.run(*command).expect(1, errors="cannot save the screenshot missing/a.png")


def test_a_screenshot_does_not_overwrite_the_source(scratch: Scratch) -> None:
    command = program(scratch, "CLS")
    (scratch.folder / "link.png").symlink_to("a.bas")
    for name in "a.bas", "link.png":
        scratch.run(*with_options(command, "--screenshot", name)).expect(1, errors="not a PNG file")
    assert (scratch.folder / "a.bas").read_text() == "10 CLS\n"


def test_a_screenshot_that_does_not_fit_leaves_the_old_one(scratch: Scratch) -> None:
    pixels = photograph(scratch, program(scratch, "CLS"))
    command = program(scratch, "SCREEN 9: FOR I = 1 TO 9999: PSET (RND * 639, RND * 349): NEXT")
    scratch.run("sh", "-c", 'ulimit -f 2 && exec "$@"', "sh",
                *with_options(command, "--screenshot", "a.png"),
                env=NO_DEVICES).expect(1, errors="cannot save the screenshot")
    assert read_png(scratch.folder / "a.png") == pixels
    assert not list(scratch.folder.glob("a.png?*"))


def test_the_libraries_are_declared_as_in_their_headers(scratch: Scratch) -> None:
    scratch.write("a.c", "#include <SDL2/SDL.h>\n#include <png.h>\n")
    if scratch.run(need("cc"), "-E", "-o", "a.i", "a.c").status:
        raise Skip("the headers of SDL2 and libpng are not installed")
    scratch.run("cc", "-std=c11", "-fsyntax-only", f"-I{ROOT}", RUNTIME_HEADERS,
                Path(__file__).with_name("library_declarations.c")).expect()


def test_nlab_saves_its_last_picture(scratch: Scratch) -> None:
    scratch.write("a.cells", "O...\n...O\n")
    scratch.write("a.nlb", 'BEGIN { ONES 3 3 $A PRINT $A READ "a.cells" $A PRINT $A }')
    pixels = photograph(scratch, [BASALT, "--view", "a.nlb"])
    assert (len(pixels[0]), len(pixels)) == (512, 256)
    assert [pixels[y][x][0] for y in (127, 128) for x in (127, 128, 511)] == [255, 0, 0, 0, 0, 255]
    (scratch.folder / "a.png").unlink()
    assert photograph(scratch, [BASALT, "a.nlb"]) == pixels


def test_a_note_has_its_pitch_and_length(scratch: Scratch) -> None:
    env = {"SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "sound.raw", "SDL_DISKAUDIODELAY": "2"}
    command = program(scratch, 'PLAY "T120 ML O2 A4": SOUND 0, 18')
    with terminal_running(scratch, command, env=env) as terminal:
        terminal.finish()
    if not (scratch.folder / "sound.raw").exists():
        raise Skip("SDL2 is not installed")
    samples = (scratch.folder / "sound.raw").read_bytes()
    cycles = sum(a > 128 > b for a, b in zip(samples, samples[1:]))
    assert cycles == 220, f"half a second at 440 Hz is not {cycles} cycles"


def test_sound_takes_no_time_in_a_pipe(scratch: Scratch) -> None:
    command = program(scratch, 'FOR I = 1 TO 99: SOUND 440, 65535: BEEP: NEXT: PRINT "done"')
    scratch.run(*command, env=NO_DEVICES).expect(output="done\n")


def test_pace_slows_a_loop(scratch: Scratch) -> None:
    command = program(scratch, "T = TIMER: FOR I = 1 TO 100: A = I: NEXT",
                      "PRINT ABS(TIMER - T) > .15")
    scratch.run(*with_options(command, "--pace=500")).expect(output="-1 \n")
