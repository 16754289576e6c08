"""libbasalt.a, as a host links it."""

import re

from support import BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Skip, need

HOST = r"""
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "basalt.h"

/* Names that libtcc, the transpiler and the runtime use among themselves. */
int next, file, load, tcc_new, arena_allocate, map_get, dialects, basalt_start, basalt_write;

int main(int argc, char **argv) {
    setlocale(LC_ALL, "");
    printf("%.1f\n", 0.5);
    BasaltProgram *program = basalt_translate("a.bas", argv[argc - 1], strlen(argv[argc - 1]), NULL);
    int status = basalt_run(program, NULL, 0, NULL);
    basalt_free(program);
    char rest[20] = "";
    printf("%.1f %s", 0.5, fgets(rest, sizeof rest, stdin));
    return status;
}
"""
PROGRAM = "10 INPUT A\n20 PRINT A * 2.5\n30 END\n"


def run_host(scratch: Scratch, **env: str) -> list[str]:
    scratch.write("host.c", HOST)
    scratch.run("cc", *STRICT_FLAGS, *SANITIZER_FLAGS, f"-I{ROOT}/transpiler/include", "-o", "host",
                "host.c", BUILD / "libbasalt.a", "-lmpfr", "-lgmp", "-lm", "-ldl",
                "-pthread").expect()
    return scratch.run("./host", PROGRAM, stdin="1.5\nrest\n", env=env).expect().output.split()


def test_a_host_keeps_its_names_and_the_rest_of_its_input(scratch: Scratch) -> None:
    assert run_host(scratch, LC_ALL="C") == ["0.5", "?", "1.5", "3.75", "0.5", "rest"]


def test_a_hosts_decimal_comma_stays_its_own(scratch: Scratch) -> None:
    if scratch.run(need("localedef"), "-i", "de_DE", "-f", "ISO-8859-1", "./comma").status:
        raise Skip("the locales package is not installed")
    printed = run_host(scratch, LOCPATH=str(scratch.folder), LC_ALL="comma",
                       LSAN_OPTIONS="detect_leaks=0")  # glibc keeps what it makes of $LOCPATH
    assert printed == ["0,5", "?", "1.5", "3.75", "0,5", "rest"]


def test_only_documented_functions_are_exported(scratch: Scratch) -> None:
    symbols = scratch.run("nm", "-gP", "--defined-only", BUILD / "libbasalt.a").expect().output
    exported = set(re.findall(r"^(\S+) [A-Za-z] ", symbols, re.MULTILINE))
    for page in "transpiler/include/basalt.h", "docs/embedding.md":
        named = set(re.findall(r"\b(basalt_\w+)\(", (ROOT / page).read_text()))
        assert exported == named, f"{page} and the library differ in {exported ^ named}"
