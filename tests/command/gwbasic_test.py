"""GW-BASIC's program files, data files and chained programs."""

import os
import re
import signal
import subprocess
from pathlib import Path

from support import BASALT, ROOT, SANITIZER_FLAGS, Result, Scratch, Skip, need

CASES = ROOT / "tests/cases/gwbasic"
REPORT = '900 PRINT "E"; ERR; ERL: RESUME NEXT\n'


def write_program(scratch: Scratch, name: str, *lines: str) -> Path:
    numbered = "".join(f"{10 * n} {line}\n" for n, line in enumerate(lines, 1))
    return scratch.write(name, f"{numbered}899 END\n{REPORT}")


def run(scratch: Scratch, *lines: str, options: tuple[str, ...] = ()) -> Result:
    write_program(scratch, "a.bas", *lines)
    return scratch.basalt("--dialect", "gwbasic", *options, "a.bas")


def test_every_saved_form_lists_as_its_text(scratch: Scratch) -> None:
    text = (CASES / "saved_as_text.bas").read_text()
    for name in "saved_as_text", "saved_as_tokens", "saved_protected":
        scratch.basalt("list", CASES / f"{name}.bas").expect(0, text, "")


def test_a_cut_file_names_its_last_good_line(scratch: Scratch) -> None:
    whole = (CASES / "saved_as_tokens.bas").read_bytes()
    scratch.write("cut.bas", whole[:whole.index(b"xPRINT")])
    scratch.basalt("cut.bas").expect(1, "", "is cut short; its last good line is 40")
    listing = scratch.basalt("list", "cut.bas").expect(1, errors="last good line is 40").output
    assert [line.split()[0] for line in listing.splitlines()] == ["10", "20", "30", "40"]


def test_a_code_page_serves_the_source_chr_and_files(scratch: Scratch) -> None:
    scratch.write("a.bas", '10 PRINT "Ж"; ASC("Ж"); CHR$(135): OPEN "O",1,"F": PRINT#1,"Ж"\r\n'
                  .encode("cp866"))
    scratch.basalt("--codepage", "866", "a.bas").expect(0, "Ж 134 З\n", "")
    assert (scratch.folder / "F").read_bytes() == b"\x86\r\n"
    scratch.basalt("--codepage", "7", "a.bas").expect(1, "", "code page 7 is not known")


def test_text_files_are_read_however_they_were_saved(scratch: Scratch) -> None:
    for data in ("é,2\nb,3".encode(), "\ufeffé,2\r\nb,3\r\n".encode(),
                 "é,2\r\nb,3\r\n\x1ajunk".encode("cp437"), "é,2\rb,3\r".encode()):
        scratch.write("Data.txt", data)
        run(scratch, 'OPEN "I",1,"A:\\DATA.TXT"', "WHILE NOT EOF(1): INPUT#1,A$,N",
            "PRINT A$;N;: WEND: PRINT").expect(0, "é 2 b 3 \n", "")


def test_a_text_file_in_utf16_is_named(scratch: Scratch) -> None:
    scratch.write("F", "a,1\r\n".encode("utf-16"))
    run(scratch, 'OPEN "I",1,"F"').expect(1, "", "Bad file mode in 10: F is in UTF-16")


def test_a_line_feed_continues_a_line_in_a_file_from_dos(scratch: Scratch) -> None:
    scratch.write("F", b"a\nb\r\nc\r\n\x1a")
    run(scratch, 'OPEN "I",1,"F": LINE INPUT#1,A$: INPUT#1,B$: PRINT LEN(A$);B$').expect(0, " 3 c\n")


def test_appending_replaces_the_end_mark(scratch: Scratch) -> None:
    scratch.write("F", b"old\r\n\x1a")
    run(scratch, 'OPEN "f" FOR APPEND AS 1: WRITE#1,"new",1: PRINT LOF(1): PRINT#1,2',
        "PRINT LOF(1): PRINT#1,3").expect(0, " 14 \n 19 \n", "")
    assert (scratch.folder / "F").read_bytes() == b'old\r\n"new",1\r\n 2 \r\n 3 \r\n'


def test_fields_show_the_record_until_they_are_assigned(scratch: Scratch) -> None:
    run(scratch, 'OPEN "R",1,"F",4: DIM F$(1): FIELD 1,2 AS A$,2 AS F$(1): FIELD 1,4 AS W$',
        'LSET A$="X": RSET F$(1)="Y": PUT 1,2: MID$(W$,2)="-": PUT 1',
        'ERASE F$: GET 1,2: PRINT W$: A$="OWN": GET 1,3: PRINT A$;W$;LOC(1);EOF(1)'
        ).expect(0, "X  Y\nOWNX- Y 3  0 \n", "")
    assert (scratch.folder / "F").read_bytes() == b"\0\0\0\0X  YX- Y"


def test_files_and_folders_fail_with_their_numbers(scratch: Scratch) -> None:
    scratch.write("KEEP.DAT", "")
    result = run(scratch, "ON ERROR GOTO 900", 'OPEN "I",1,"NONE"', 'OPEN "O",1,"NO\\F"',
                 'KILL "*.*"', 'OPEN "COM1:" AS 1', 'NAME "KEEP.DAT" AS "a.bas"', "PRINT#1,1",
                 'OPEN "I",1,"keep.dat": INPUT#1,A', 'MKDIR "S": CHDIR "S": OPEN "O",2,"..\\..\\UP"')
    numbers = re.findall(r"E (\d+)  (\d+)", result.expect().output)
    assert numbers == [("53", "20"), ("76", "30"), ("70", "40"), ("68", "50"), ("58", "60"),
                       ("52", "70"), ("62", "80")]
    assert sorted(path.name for path in scratch.folder.iterdir()) == ["KEEP.DAT", "S", "UP", "a.bas"]


def test_a_full_disk_is_error_61(scratch: Scratch) -> None:
    write_program(scratch, "a.bas", 'OPEN "O",1,"F"', 'FOR I=1 TO 9999: PRINT#1,"0123456789": NEXT')
    scratch.run(need("bash"), "-c", 'ulimit -f 16; exec "$@"', "-", BASALT, "a.bas"
                ).expect(1, "", "Disk full in 20")


def test_what_was_written_outlives_an_error_and_ctrl_c(scratch: Scratch) -> None:
    run(scratch, 'OPEN "O",1,"F": PRINT#1,"kept": ERROR 5').expect(1)
    assert (scratch.folder / "F").read_bytes() == b"kept\r\n"
    write_program(scratch, "b.bas", 'OPEN "O",1,"G": PRINT#1,"kept": PRINT "ready": INPUT A')
    with subprocess.Popen([BASALT, "b.bas"], cwd=scratch.folder, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        assert child.stdout and child.stdout.readline() == b"ready\n"
        child.send_signal(signal.SIGINT)
        assert child.wait() == -signal.SIGINT
    assert (scratch.folder / "G").read_bytes() == b"kept\r\n"


def test_the_printer_is_a_file_that_grows(scratch: Scratch) -> None:
    scratch.write("out.txt", "before\n")
    result = run(scratch, 'LPRINT CHR$(201);: OPEN "LPT1:" FOR OUTPUT AS 1: PRINT#1,USING "#.#";1',
                 options=("--printer", "out.txt")).expect(0, "")
    assert result.errors == "a.bas: note: what went to the printer was added to out.txt\n"
    assert (scratch.folder / "out.txt").read_text() == "before\n╔1.0\n"


def write_suite(scratch: Scratch) -> str:
    """Returns what it prints."""
    write_program(scratch, "a.bas", 'COMMON N%,A$(): DIM A$(2): A$(2)="two": N%=7: LOST=1',
                  'OPEN "O",1,"LOG": PRINT#1,"a": PRINT "a";', 'CHAIN "B",20')
    write_program(scratch, "b.bas", 'PRINT "skipped"', 'PRINT N%;A$(2);LOST: PRINT#1,"b": X#=.1#',
                  'CHAIN MERGE "c",40,ALL,DELETE 50-50', 'PRINT "old"', 'PRINT "deleted"',
                  'RUN "D"+".BAS"')
    scratch.write("c.bas", '40 PRINT "merged";X#\n')
    write_program(scratch, "d.bas", 'OPEN "I",1,"LOG": INPUT#1,A$,B$: INPUT C$: PRINT A$;B$;C$;N%')
    return "a 7 two 0 \nmerged .1 \n? c\nabc 0 \n"


def test_a_suite_chains_in_memory(scratch: Scratch) -> None:
    output = write_suite(scratch)
    scratch.basalt("a.bas", stdin="c\n").expect(0, output, "")


def test_a_built_program_chains_through_basalt(scratch: Scratch) -> None:
    if SANITIZER_FLAGS:
        raise Skip("a sanitized basalt builds nothing")
    output = write_suite(scratch)
    scratch.basalt("build", "a.bas").expect()
    scratch.run("./a", stdin="c\n").expect(0, output, "")


def test_a_missing_program_can_be_trapped(scratch: Scratch) -> None:
    run(scratch, "ON ERROR GOTO 900", 'RUN "NONE"', 'PRINT "still here"'
        ).expect(0, "E 53  20 \nstill here\n", "")


def test_chaining_leaves_memory_flat(scratch: Scratch) -> None:
    if SANITIZER_FLAGS or not os.path.exists("/proc/self/status"):
        raise Skip("memory cannot be measured here")
    result = run(scratch, "COMMON N,A$(): N=N+1: A$(N MOD 10)=STR$(N)",
                 'IF N<>50 AND N<>550 THEN CHAIN "a"', 'OPEN "I",1,"/proc/self/status"',
                 'LINE INPUT#1,L$: IF LEFT$(L$,6)<>"VmRSS:" THEN 40',
                 'PRINT VAL(MID$(L$,8)): CLOSE: IF N=50 THEN CHAIN "a"')
    early, late = map(int, result.expect(errors="").output.split())
    assert 0 < late < early + 500, f"{early} KB grew to {late} KB"
