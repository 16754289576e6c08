"""Nothing is lost or left behind when output cannot be written or a command is interrupted."""

import os
import signal
import subprocess
from collections.abc import Callable, Iterator
from functools import partial

from greetings import GREETINGS, write_greeting
from support import BASALT, Result, Scratch, Skip, Test

ENDLESS = "while 1 { print 1 }\n"


def files_in(scratch: Scratch) -> list[str]:
    return sorted(str(path.relative_to(scratch.folder)) for path in scratch.folder.rglob("*"))


def shell(scratch: Scratch, line: str, *arguments: str) -> Result:
    """In the line, $0 is basalt."""
    return scratch.run("sh", "-c", line, BASALT, *arguments)


def check_source_is_safe(command: str, scratch: Scratch) -> None:
    source, host = scratch.write("a.ts", "print 1\n"), scratch.write("host.c", "int a;\n")
    (scratch.folder / "soft").symlink_to(source)
    os.link(source, scratch.folder / "hard")
    for output in "a.ts", "./a.ts", "soft", "hard", "host.c":
        scratch.basalt(command, "a.ts", "--link", "host.c", "-o", output).expect(
            status=2, errors="would overwrite the source")
    shell(scratch, '"$0" "$1" --dialect tinyscript - -o a.ts <a.ts', command).expect(status=2)
    assert (source.read_text(), host.read_text()) == ("print 1\n", "int a;\n")


def check_old_output_outlives_a_faulty_program(command: str, scratch: Scratch) -> None:
    scratch.write("a.ts", "print (\n")
    old = scratch.write("old", "old")
    scratch.basalt(command, "a.ts", "-o", "old").expect(status=1)
    assert old.read_text() == "old"


def check_old_output_outlives_a_full_disk(command: str, scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n" * 200)
    old = scratch.write("old", "old")
    shell(scratch, 'ulimit -f 1; TMPDIR=. "$0" "$1" a.ts -o old', command).expect(
        status=2, errors="File too large")
    assert old.read_text() == "old" and files_in(scratch) == ["a.ts", "old"]


def check_unwritable_paths(command: str, scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    for path, cause in ("absent/a", "No such file"), (".", "Is a dir"), ("/dev/full", "No space"):
        scratch.basalt(command, "a.ts", "-o", path).expect(2, errors=f"write {path}: {cause}")
    assert files_in(scratch) == ["a.ts"]


def check_lost_output_fails_the_run(dialect: str, scratch: Scratch) -> None:
    program = write_greeting(scratch, dialect)
    for redirection in ">/dev/full", ">&-":
        shell(scratch, f'"$0" "$@" {redirection}', *program).expect(
            status=1, errors="cannot write the output")


def check_interrupted_build(number: signal.Signals, scratch: Scratch) -> None:
    """The stand-in compiler holds the pipe open, so its end shows that the compiler has gone."""
    scratch.write("a.ts", "print 1\n")
    old = scratch.write("old", "old")
    scratch.write("slow-cc", '#!/bin/sh\n: >"$TMPDIR/part.s"\nexec >pipe\necho started\n'
                             "sleep 600\n").chmod(0o700)
    os.mkfifo(scratch.folder / "pipe")
    with subprocess.Popen([BASALT, "build", "a.ts", "-o", "old"], cwd=scratch.folder,
                          env={**os.environ, "CC": "./slow-cc", "TMPDIR": str(scratch.folder)},
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as build:
        with open(scratch.folder / "pipe", encoding="ascii") as pipe:
            assert pipe.readline() == "started\n"
            build.send_signal(number)
            assert pipe.read() == ""
        assert build.wait() == -number
    assert old.read_text() == "old" and files_in(scratch) == ["a.ts", "old", "pipe", "slow-cc"]


def collect() -> Iterator[Test]:
    checks: list[Callable[[str, Scratch], None]] = [
        check_source_is_safe, check_old_output_outlives_a_faulty_program,
        check_old_output_outlives_a_full_disk, check_unwritable_paths]
    for check in checks:
        for command in "emit", "build":
            yield Test(f"{check.__name__}:{command}", partial(check, command))
    for dialect in GREETINGS:
        yield Test(f"lost_output:{dialect}", partial(check_lost_output_fails_the_run, dialect))
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        yield Test(f"interrupted_build:{number.name}", partial(check_interrupted_build, number))


def test_the_default_name_destroys_nothing(scratch: Scratch) -> None:
    scratch.write("game", "print 1\n").chmod(0o700)
    scratch.basalt("build", "--dialect", "tinyscript", "game").expect(2, errors="overwrite")
    scratch.write("notes.ts", "print 1\n")
    notes = scratch.write("notes", "mine")
    for mode in 0o644, 0o755:
        notes.chmod(mode)
        scratch.basalt("build", "notes.ts").expect(2, errors="notes exists and is not a compiled")
        assert notes.read_text() == "mine"
    notes.unlink()
    for _ in range(2):
        scratch.basalt("build", "notes.ts").expect()


def test_an_option_after_the_file_gets_a_warning(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    scratch.basalt("a.ts", "--seed", "1").expect(
        output="1\n", errors="warning: --seed is ignored; basalt's options go before the file")


def test_an_output_keeps_its_link_and_mode(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    target = scratch.write("folder/a.c", "old")
    target.chmod(0o640)
    (scratch.folder / "link.c").symlink_to(target)
    scratch.basalt("emit", "a.ts", "-o", "link.c").expect()
    assert target.read_text() == scratch.basalt("emit", "a.ts").output
    assert target.stat().st_mode & 0o777 == 0o640


def test_an_output_follows_links_to_a_file_that_is_not_there_yet(scratch: Scratch) -> None:
    scratch.write("folder/a.ts", "print 1\n")
    (scratch.folder / "first.c").symlink_to("folder/second.c")
    (scratch.folder / "folder/second.c").symlink_to("a.c")
    scratch.basalt("emit", "folder/a.ts", "-o", "first.c").expect()
    assert "int main" in (scratch.folder / "folder/a.c").read_text()
    assert (scratch.folder / "first.c").is_symlink()


def test_an_output_keeps_its_owner(scratch: Scratch) -> None:
    if os.geteuid():
        raise Skip("only root may give a file away")
    scratch.write("a.ts", "print 1\n")
    target = scratch.write("a.c", "old")
    os.chown(target, 1234, 5678)
    scratch.basalt("emit", "a.ts", "-o", "a.c").expect()
    assert (target.stat().st_uid, target.stat().st_gid) == (1234, 5678)


def test_a_read_only_output_is_left_alone(scratch: Scratch) -> None:
    if os.geteuid() == 0:
        raise Skip("root may write any file")
    scratch.write("a.ts", "print 1\n")
    scratch.write("a.c", "old").chmod(0o444)
    scratch.basalt("emit", "a.ts", "-o", "a.c").expect(2, errors="Permission denied")


def test_standard_output_by_name_is_appended_to(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    log = scratch.write("log", "first\n")
    shell(scratch, '"$0" emit a.ts -o /dev/stdout >>log').expect()
    assert log.read_text().startswith("first\n/* a.ts")


def test_lost_text_fails_the_command(scratch: Scratch) -> None:
    scratch.write("a.ts", "print 1\n")
    for arguments in "emit a.ts", "--help":
        shell(scratch, f'"$0" {arguments} >/dev/full').expect(2, errors="No space left")


def test_a_closed_pipe_ends_an_endless_program(scratch: Scratch) -> None:
    scratch.write("a.ts", ENDLESS)
    line = '{ "$0" a.ts; echo "status $?" >&2; } | head -n 1'
    shell(scratch, line).expect(output="1\n", errors="status 141")
    shell(scratch, f"trap '' PIPE; {line}").expect(output="1\n", errors="Broken pipe\nstatus 1\n")


def test_output_and_errors_come_in_order(scratch: Scratch) -> None:
    scratch.write("a.ts", 'var a=0\nprint "before"\nprint 1/a\n')
    for command in ["run"], ["run", "-O"]:
        result = scratch.run(BASALT, *command, "a.ts", merge_errors=True).expect(status=1)
        assert result.output.startswith("before\na.ts:3"), result.output


def test_unread_input_is_left_for_the_next_command(scratch: Scratch) -> None:
    scratch.write("a.db12", "read A\nwrite A + 1\nprint 10\n")
    scratch.write("input", "1\n5\nrest\n")
    shell(scratch, '{ "$0" a.db12; "$0" a.db12; cat; } <input').expect(output="2\n6\nrest\n")
