"""Times basalt against the C twins in this folder, and prints Markdown tables of the medians."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from long_programs import LANGUAGES

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / os.environ.get("BUILD", "build")
BASALT = BUILD / "basalt"
WORK = BUILD / "tests/bench"

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Target:
    """The largest ratios to the twin that are aimed at."""

    built: float
    run: float
    twin_libraries: str = ""
    memory: float = 2  # plus MEMORY_ALLOWANCE
    dialects: tuple[str, ...] = ()  # each gets a row; with none, basalt guesses


TARGETS = {
    "mandel.bas": Target(1.15, 3),
    "sieve.bas": Target(1.3, 4),
    "queens.bas": Target(1.5, 6),
    "matrix.bas": Target(1.2, 1.4, "-lopenblas"),
    "primes.ts": Target(1.15, 3),
    "collatz.db12": Target(2, 8),
    "calls.db12": Target(3, 15),
    "bignum.db12": Target(1.1, 1.1, "-lgmp"),
    "series.db14": Target(0.5, 1.5, "-lmpfr -lgmp"),
    "sort.db14": Target(5, 25, memory=3),
    "life.nlb": Target(2, 2.5),
    "chains.nlb": Target(1.5, 1.5),
    "records.bas": Target(2, 2),
}
MICROSOFT = "msbasic", "gwbasic"
# For these, `run` is compared with the twin as tcc compiles it, which is the floor of that path.
EVERYDAY_TARGETS = {
    "text.bas": Target(2, 3, dialects=MICROSOFT),
    "words.bas": Target(2, 3, dialects=MICROSOFT),
    "stencil.bas": Target(1.3, 1.5, dialects=(*MICROSOFT, "dartmouth")),
    "shell.bas": Target(1.3, 1.5, dialects=MICROSOFT),
    "bodies.bas": Target(1.3, 1.5, dialects=MICROSOFT),
    "lookup.ts": Target(1.15, 2),
    "lcs.db12": Target(1.5, 2),
    "knapsack.db12": Target(1.5, 2),
    "recursion.db14": Target(2, 3),
    "paths.db14": Target(2, 3),
    "orbit.db14": Target(3, 3),
}
MEMORY_ALLOWANCE = 10  # MB
START_TARGET = 3
START_ROUNDS = 201
BUILD_TARGET = 12
SCREEN_PROGRAM = '10 SCREEN 1: CIRCLE (160, 100), 50: PLAY "C"\n20 LOCATE 1, 1: PRINT INKEY$\n'
TRANSLATION_SIZES = 10_000, 100_000


class Failure(Exception):
    """A command failed or printed the wrong thing."""


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float
    spread: float = 0  # how far a run typically lies from the median, as a share of that


def execute(command: Command) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, cwd=WORK, stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, errors="replace", check=False)
    if done.returncode:
        raise Failure(f"{' '.join(map(str, command))} failed:\n{done.stderr[:1000]}")
    return done


@dataclass(frozen=True)
class Stopwatch:
    rounds: int
    cpu_time: bool

    def once(self, command: Command) -> Measure:
        report = execute([WORK / "stopwatch", *command]).stderr.splitlines()[-1]
        wall, cpu, kilobytes = map(float, report.split())
        return Measure(cpu if self.cpu_time else wall, kilobytes / 1024)

    def compare(self, *commands: Command, rounds: int = 0) -> list[Measure]:
        """The commands take turns, so that a change in the machine's load falls on all alike."""
        table = [[self.once(command) for command in commands] for _ in range(rounds or self.rounds)]
        return [summary(column) for column in zip(*table)]


def summary(runs: Sequence[Measure]) -> Measure:
    middle = median(run.seconds for run in runs)
    deviation = median(abs(run.seconds - middle) for run in runs)
    return Measure(middle, max(run.megabytes for run in runs), deviation / middle)


def spread_of(*measures: Measure) -> str:
    return f"{max(measure.spread for measure in measures):.0%}"


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print_row("---", *["---:"] * (len(columns) - 1))


def against(value: float, target: float, digits: int = 2) -> str:
    """A figure that misses its target is bold."""
    mark = "**" if value > target else ""
    return f"{mark}{value:.{digits}f}{mark} ({target:.3g})"


def check_output(command: Command, program: Path) -> None:
    if execute(command).stdout.split() != program.with_suffix(".out").read_text().split():
        raise Failure(f"{' '.join(map(str, command))} printed the wrong output")


def compile_twin(source: Path, flags: str = "") -> Path:
    executable = WORK / f"{source.stem}-twin"
    execute(["cc", "-O3", "-march=native", "-ffp-contract=off", "-o", executable, source,
             *flags.split(), "-lm"])
    return executable


def time_yabasic(program: Path, stopwatch: Stopwatch) -> Measure | None:
    """One run, as it is slow. yabasic has no MAT or USING, and spells two words otherwise."""
    text = program.read_text()
    if program.suffix != ".bas" or re.search(" MAT |gwbasic", text) or not shutil.which("yabasic"):
        return None
    copy = WORK / f"{program.stem}.yab"
    copy.write_text(re.sub(r"THEN (\d+)", r"GOTO \1", text).replace("STOP", "END"))
    return stopwatch.once(["yabasic", copy])


def built_and_run(program: Path, *options: str) -> list[Command]:
    """The two commands, once their output has been checked."""
    executable = WORK / program.stem
    execute([BASALT, "build", *options, program, "-o", executable])
    commands: list[Command] = [[executable], [BASALT, "run", *options, program]]
    for command in commands:
        check_output(command, program)
    return commands


def report_everyday(name: str, dialect: str, stopwatch: Stopwatch) -> None:
    program, target = HERE / name, EVERYDAY_TARGETS[name]
    source, by_tcc = program.with_suffix(".c"), WORK / f"{program.stem}-tcc"
    precision = f"-DREAL={'float' if dialect in MICROSOFT else 'double'}"
    execute(["tcc", precision, "-o", by_tcc, source, "-lm"])
    options = ["--dialect", dialect] if dialect else []
    measures = stopwatch.compare([compile_twin(source, precision)], [by_tcc],
                                 *built_and_run(program, *options))
    twin, tcc_twin, built, run = (measure.seconds for measure in measures)
    print_row(f"{name} {dialect}".strip(),
              *(f"{1000 * seconds:.1f}" for seconds in (twin, built, tcc_twin, run)),
              against(built / twin, target.built), against(run / tcc_twin, target.run),
              spread_of(*measures))


def report_program(name: str, stopwatch: Stopwatch, with_yabasic: bool) -> None:
    program, target = HERE / name, TARGETS[name]
    commands = built_and_run(program)
    twin_executable = compile_twin(program.with_suffix(".c"), target.twin_libraries)
    twin, built, run = stopwatch.compare([twin_executable], *commands)
    yabasic = time_yabasic(program, stopwatch) if with_yabasic else None
    memory_target = target.memory * twin.megabytes + MEMORY_ALLOWANCE
    print_row(name, *(f"{1000 * measure.seconds:.1f}" for measure in (twin, built, run)),
              against(built.seconds / twin.seconds, target.built),
              against(run.seconds / twin.seconds, target.run), spread_of(twin, built, run),
              f"{yabasic.seconds / twin.seconds:.0f}" if yabasic else "",
              f"{twin.megabytes:.1f}",
              *(against(measure.megabytes, memory_target, 1) for measure in (built, run)))


def empty_c_program() -> Path:
    (WORK / "empty.c").write_text("int main(void) { return 0; }\n")
    return WORK / "empty.c"


def report_build(dialect: str, text: str, stopwatch: Stopwatch) -> None:
    (WORK / "small").write_text(text)
    empty, build = stopwatch.compare(["cc", "-O2", empty_c_program(), "-o", "empty"],
                                     [BASALT, "build", "--dialect", dialect, "small", "-o", "a"])
    print_row(dialect, f"{1000 * empty.seconds:.0f}", f"{1000 * build.seconds:.0f}",
              against(build.seconds / empty.seconds, BUILD_TARGET, 1))


def report_start(dialect: str, stopwatch: Stopwatch) -> None:
    (WORK / "two-lines").write_text(LANGUAGES[dialect].two_lines)
    empty, run = stopwatch.compare([compile_twin(empty_c_program())],
                                   [BASALT, "run", "--dialect", dialect, "two-lines"],
                                   rounds=START_ROUNDS)
    print_row(dialect, f"{1000 * empty.seconds:.2f}", f"{1000 * run.seconds:.2f}",
              against(run.seconds / empty.seconds, START_TARGET), spread_of(empty, run))


def report_translation(dialect: str, stopwatch: Stopwatch) -> None:
    commands: list[Command] = []
    for size in TRANSLATION_SIZES:
        source = WORK / f"{dialect}-{size}"
        source.write_text(LANGUAGES[dialect].program(size))
        extended = ["-x"] if dialect == "dartmouth" else []  # for line numbers past 99999
        commands.append([BASALT, "emit", "--dialect", dialect, *extended, source])
    small, large = stopwatch.compare(*commands)
    print_row(dialect, f"{small.seconds:.3f}", f"{large.seconds:.3f}",
              f"{large.seconds / small.seconds:.1f}", f"{large.megabytes:.0f}")


def report(words: list[str], stopwatch: Stopwatch) -> None:
    """With no words, everything. Dialects narrow `start`, `build` and `translation`."""
    programs, everyday = (
        [name for name in table if not words or {name, *name.split(".")} & {*words}]
        for table in (TARGETS, EVERYDAY_TARGETS))
    dialects = [name for name in LANGUAGES if name in words]
    if programs:
        print_heading("Programs. Ratios are to the twin; targets are in parentheses.", "Program",
                      "twin ms", "built ms", "run ms", "built ratio", "run ratio", "spread",
                      "yabasic ratio", "twin MB", "built MB", "run MB")
    for name in programs:
        report_program(name, stopwatch, not words or "yabasic" in words)
    if everyday:
        print_heading("Everyday programs. `run` is compared with the twin under tcc.", "Program",
                      "twin ms", "built ms", "tcc twin ms", "run ms", "built ratio", "run ratio",
                      "spread")
    for name in everyday:
        for dialect in EVERYDAY_TARGETS[name].dialects or [""]:
            report_everyday(name, dialect, stopwatch)
    if not words or "build" in words:
        print_heading("Building a small program.", "Dialect", "cc -O2 ms", "build ms", "ratio")
        for dialect in dialects or LANGUAGES:
            report_build(dialect, LANGUAGES[dialect].program(10), stopwatch)
        report_build("gwbasic", SCREEN_PROGRAM, stopwatch)
    if not words or "start" in words:
        print_heading("A two-line program, from start to exit.", "Dialect", "empty C program ms",
                      "run ms", "ratio", "spread")
        for dialect in dialects or LANGUAGES:
            report_start(dialect, stopwatch)
    if not words or "translation" in words:
        print_heading("Translation to C.", "Dialect",
                      *(f"{size:,} statements, s" for size in TRANSLATION_SIZES), "ratio", "MB")
        for dialect in dialects or LANGUAGES:
            report_translation(dialect, stopwatch)


def processor() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{os.cpu_count()} x {found[1] if found else os.uname().machine}"


def main() -> int:
    names = [*TARGETS, *EVERYDAY_TARGETS]
    known = {*names, *".".join(names).split("."), *LANGUAGES, "start", "build", "translation",
             "yabasic"}
    parser = argparse.ArgumentParser(prog="tests/bench", description=__doc__)
    parser.add_argument("words", nargs="*", help="measure only these: " + " ".join(sorted(known)))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall")
    options = parser.parse_args()
    if unknown := set(options.words) - known:
        parser.error(f"there is no benchmark called {unknown.pop()}")
    compiler = execute(["cc", "--version"]).stdout.splitlines()[0]
    print(f"Medians of {options.rounds} runs, {options.clock} time; {processor()}; {compiler}")
    try:
        report(options.words, Stopwatch(options.rounds, options.clock == "cpu"))
    except Failure as failure:
        print(failure, file=sys.stderr)
        return 1
    return 0


sys.exit(main())
