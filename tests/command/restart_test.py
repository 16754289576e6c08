"""A C project that renames main may call it again, and each call starts afresh."""

from collections.abc import Iterator
from functools import partial

from support import BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Test

PROGRAMS = {
    "a.bas": '10 N=3:DIM B$(N+RND(1)):GOSUB 30:GOSUB 30:PRINT A$;B$(1);C;D(2):END\n'
             '30 A$=A$+"A":B$(1)=B$(1)+"B":C=C+1:D(2)=D(2)+1:RETURN\n',
    # Its END moves into a function, and must still return from main.
    "b.bas": '10 N=N+1:FOR I=1 TO 3:FOR J=1 TO 3\n20 IF I*J=N THEN 60\n30 IF I+J=N THEN 10\n'
             '40 IF N>5 THEN END\n45 IF I-J=N THEN 60\n50 NEXT J,I:GOTO 10\n'
             '60 PRINT N;:IF N=3 THEN PRINT "THREE"\n70 GOTO 10\n',
    "a.db12": "dim big\ncall grow\nwrite big\nend\n:grow:\nbig = big + 10 ^ 30\nreturn\n",
    "a.db14": 'dim all\nfunction more()\ndim static s\nif isnull(s) then s = ucase("a")\n'
              'if isnull(all) then all = ucase("b")\ns = s ## all\nall = s\nreturn s\n'
              "end function\nfunction program()\nreturn print(more() ## more())\nend function\n",
    "a.ts": "var n = 5\narray a(2)\nfunc more() { n = n + 1; a(0) = a(0) + n }\n"
            "more; more; print a(0)\n",
    "a.nlb": "BEGIN { ONES 2 2 $A SET $A := $A $A B-ADD ; PRINT $A }",
}


def check_two_calls(name: str, scratch: Scratch) -> None:
    scratch.write(name, PROGRAMS[name])
    once = scratch.basalt("--dialect=msbasic" if name.endswith(".bas") else "run", name).expect().output
    dialect = ["--dialect=msbasic"] if name.endswith(".bas") else []
    c_text = scratch.basalt("emit", *dialect, name).expect().output
    call = "once()" if "int main(void)" in c_text else "once(argc, argv)"
    scratch.write("twice.c", f"#define main once\n{c_text}#undef main\n"
                  f"int main(int argc, char **argv) {{ return !argc || !argv || {call} || {call}; }}\n")
    scratch.run("cc", *STRICT_FLAGS, *SANITIZER_FLAGS, f"-I{ROOT}/runtime/include", "twice.c",
                BUILD / "libbasalt-runtime.a", "-lmpfr", "-lgmp", "-lm").expect()
    scratch.run("./a.out").expect(output=2 * once)


def collect() -> Iterator[Test]:
    for name in PROGRAMS:
        yield Test(name, partial(check_two_calls, name))
