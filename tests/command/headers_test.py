"""With BASALT_NO_SHORT_NAMES the runtime's headers declare only prefixed names."""

import re
from collections.abc import Iterator
from functools import partial

from support import BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Test, need

INCLUDE = ROOT / "runtime/include"
HEADERS = sorted(path.name for path in (INCLUDE / "basalt").glob("*.h"))
PREFIXED = re.compile(r"(?i:basalt|basic|db12|db14|nlab|ts)_|(Basalt|Basic|Db12|Db14|Nlab|Ts)[A-Z]")
SYSTEM = "".join(f"#include <{name}.h>\n" for name in ("math", "setjmp", "stdbool", "stddef", "stdint"))
NO_SHORT_NAMES = "#define BASALT_NO_SHORT_NAMES\n"
KEYWORDS = """asm auto break case char const continue default do double else enum extern float for
goto if inline int long register restrict return short signed sizeof static struct switch typedef
typeof union unsigned void volatile while"""

OWN_NAMES = """
#include <stdio.h>

typedef struct { int low, high; } Array, Integer, String, Value;
enum { ALL, LINE, TEXT };

static int compare(Value a, Array b) {
    return a.low - b.low;
}

static void print(const char *label, long long number) {
    printf("%s %lld\\n", label, number);
}

int main(void) {
    basalt_start("own");
    print("own", compare((Integer){7, ALL}, (String){TEXT, LINE}));
    print("db12", db12_add(2, 3));
    print("db14", db14_len(db14_text("seven")));
    print("tinyscript", ts_div(11, 2, 1));
    NlabArray cell = nlab_variable('A');
    nlab_set(cell, nlab_operation(NLAB_ADD, nlab_number(1), nlab_number(4)), 1);
    print("nlab", nlab_counter(cell, 1));
    return basalt_finish(0);
}
"""

# For each header, some of the short names and a use of them.
SHORT_NAMES = {
    "basic.h": ({"String", "compare", "print"}, "String text; (void)sizeof compare(text, text);"),
    "db12.h": ({"Integer", "compare", "print"}, "Integer sum = add(1, 2); print(compare(sum, 3));"),
    "db14.h": ({"Value", "ADD", "LINE"}, "Value sum = ADD(NUM(1), NUM(2)); LINE(1); DISCARD(sum);"),
    "nlab.h": ({"Array", "set", "truth"}, "Array a = array_variable('A'); set(a, ones(1, 2), 1);"),
}


def including(*headers: str) -> str:
    return "".join(f"#include <basalt/{header}>\n" for header in headers)


def preprocess(scratch: Scratch, compiler: str, text: str) -> str:
    """The code, with the definitions of its macros."""
    scratch.write("a.c", text)
    return scratch.run(compiler, f"-I{INCLUDE}", "-E", "-P", "-dD", "a.c").expect().output


def words_of(text: str) -> set[str]:
    return set(re.findall(r"\b[A-Za-z]\w*", text))


def clashing_names(scratch: Scratch, compiler: str, text: str, names: list[str]) -> set[str]:
    """Those that a program cannot declare after `text`, as a variable and as a tag."""
    probes = "".join(f"struct {name} {{ char c; }} {name};\n" for name in names)
    scratch.write("code.c", re.sub(r"(?m)^#.*", "", text) + '#line 1 "probe"\n' + probes)
    errors = scratch.run(compiler, "-c", "code.c", "-o", "code.o").errors
    lines = {int(line) for line in re.findall(r"(?m)^probe:(\d+):(?:\d+:)? error", errors)}
    if not lines:
        assert "error" not in errors, errors[:2000]
        return set()
    # A compiler may stop at its first error.
    rest = clashing_names(scratch, compiler, text, names[max(lines):])
    return {names[line - 1] for line in lines} | rest


def unprefixed_names(scratch: Scratch, compiler: str, source: str) -> set[str]:
    """What `source` defines or declares without a prefix, beyond the system's headers."""
    system = preprocess(scratch, compiler, SYSTEM)
    whole = preprocess(scratch, compiler, SYSTEM + source)
    macros, system_macros = (set(re.findall(r"(?m)^#define (\w+)", t)) for t in (whole, system))
    words = words_of(whole) - macros - set(KEYWORDS.split())
    names = sorted(word for word in words if not PREFIXED.match(word))
    declared = clashing_names(scratch, compiler, whole, [
        name for name in names if not re.search(rf"\b{name} ?\(", system)])
    from_system = clashing_names(scratch, compiler, system, sorted(declared))
    return {name for name in (macros - system_macros) | (declared - from_system)
            if not PREFIXED.match(name)}


def check_every_name_has_a_prefix(compiler: str, scratch: Scratch) -> None:
    found = unprefixed_names(scratch, need(compiler), NO_SHORT_NAMES + including(*HEADERS))
    assert not found, f"names without a prefix: {sorted(found)}"


def check_short_names(header: str, scratch: Scratch) -> None:
    names, use = SHORT_NAMES[header]
    missing = names - unprefixed_names(scratch, need("gcc"), including(header))
    assert not missing, f"{header} lacks {sorted(missing)}"
    scratch.write("use.c", f"{including(header)}void use(void) {{ {use} }}\n")
    scratch.run("gcc", *STRICT_FLAGS, f"-I{INCLUDE}", "-c", "use.c").expect()


def test_a_program_has_its_own_names_beside_every_language(scratch: Scratch) -> None:
    scratch.write("own.c", NO_SHORT_NAMES + including(*HEADERS) + OWN_NAMES)
    scratch.run("cc", *STRICT_FLAGS, *SANITIZER_FLAGS, f"-I{INCLUDE}", "own.c", "-o", "own",
                BUILD / "libbasalt-runtime.a", "-lmpfr", "-lgmp", "-lm", "-pthread").expect()
    scratch.run("./own").expect(output="own 5\ndb12 5\ndb14 5\ntinyscript 5\nnlab 5\n")


def collect() -> Iterator[Test]:
    for compiler in "gcc", "tcc":
        yield Test(f"prefixes, {compiler}", partial(check_every_name_has_a_prefix, compiler))
    for header in SHORT_NAMES:
        yield Test(f"short names, {header}", partial(check_short_names, header))
