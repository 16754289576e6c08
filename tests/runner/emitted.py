"""The samples' generated C: free of warnings, within the page, and equal to the golden files."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from cases import Program, programs_in
from support import (ROOT, RUNTIME_HEADERS, SANITIZER_FLAGS, STRICT_FLAGS, Scratch, Test,
                     assert_same_text, name_of, need)

PAGE_WIDTH = 100
GOLDEN = ROOT / "tests/golden"


def emit(sample: Program, scratch: Scratch, *options: str) -> str:
    sample.copy_to(scratch)
    return sample.translate(scratch, "emit", *options).expect().output


def check_width(sample: Program, scratch: Scratch) -> None:
    for line in (emit(sample, scratch) + emit(sample, scratch, "--annotate")).splitlines():
        assert len(line) <= PAGE_WIDTH, f"{len(line)} columns: {line}"


def check_no_warning(sample: Program, compiler: str, scratch: Scratch) -> None:
    """Some warnings need the optimiser. The runtime gets that when basalt is built."""
    forms = {"-O2": emit(sample, scratch), "-O0": emit(sample, scratch, "--standalone")}
    for level, text in forms.items():
        scratch.write("emitted.c", text)
        scratch.run(need(compiler), *STRICT_FLAGS, level, RUNTIME_HEADERS, "-c",
                    "emitted.c").expect(errors="")


def sample_of(golden: Path) -> Program:
    folder = ROOT / "samples" / golden.parent.relative_to(GOLDEN)
    samples = [sample for sample in programs_in(folder) if sample.source.stem == golden.stem]
    assert len(samples) == 1, f"{len(samples)} programs in {name_of(folder)} have this name"
    return samples[0]


def check_golden(golden: Path, scratch: Scratch) -> None:
    assert_same_text(emit(sample_of(golden), scratch), golden.read_text(encoding="utf-8"))


def rewrite_golden(golden: Path, scratch: Scratch) -> None:
    golden.write_text(emit(sample_of(golden), scratch), encoding="utf-8")


def collect_rewrites() -> Iterator[Test]:
    for golden in sorted(GOLDEN.rglob("*.c")):
        yield Test(name_of(golden), partial(rewrite_golden, golden))


def collect_golden() -> Iterator[Test]:
    for golden in sorted(GOLDEN.rglob("*.c")):
        yield Test(name_of(golden), partial(check_golden, golden))


def collect_samples() -> Iterator[Test]:
    """They test the compilers' view of the C, to which the sanitizers add nothing."""
    for sample in [] if SANITIZER_FLAGS else programs_in(ROOT / "samples"):
        name = name_of(sample.source)
        yield Test(f"{name}:width", partial(check_width, sample))
        for compiler in "gcc", "clang", "tcc":
            yield Test(f"{name}:{compiler}", partial(check_no_warning, sample, compiler))
