"""Runs basalt's tests on every processor and counts them. `make test` builds what they need."""

import argparse
import multiprocessing
import os
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

import cases
import emitted
import examples
import frozen
import portable
import programs
from support import Scratch, Skip, Test

# A sanitizer's report must not pass for a program's own failure, whose status is 1.
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1",
    "UBSAN_OPTIONS": "exitcode=99:halt_on_error=1:print_stacktrace=1",
}

# The workers inherit this list, so that a test need not be picklable.
chosen: list[Test] = []


def all_tests() -> list[Test]:
    return [*programs.collect_units(), *programs.collect_commands(),
            *cases.collect(cases.EVERY_MODE), *emitted.collect_golden(),
            *emitted.collect_samples(), *frozen.collect(), *examples.collect()]


def quick_tests() -> list[Test]:
    return [*programs.collect_units(), *cases.collect(cases.IN_MEMORY), *emitted.collect_golden()]


SUITES: dict[str, Callable[[], Iterable[Test]]] = {
    "all": all_tests, "quick": quick_tests, "portable": portable.collect,
    "rewrite-golden": emitted.collect_rewrites,
}


def attempt(test: Test) -> tuple[Counter[str], str]:
    """Returns what to count and what to print."""
    with tempfile.TemporaryDirectory(prefix="basalt-test-") as name:
        os.environ["XDG_CACHE_HOME"] = f"{name}/cache"
        folder = Path(name) / "scratch"
        folder.mkdir()
        try:
            return Counter(passed=test.body(Scratch(folder)) or 1), ""
        except Skip as reason:
            return Counter(skipped=1), f"SKIP {test.name}: {reason}\n"
        except Exception as error:
            explains_itself = isinstance(error, AssertionError) and error.args
            detail = error if explains_itself else traceback.format_exc()
            return Counter(failed=1), f"FAIL {test.name}\n{detail}\n\n"


def attempt_chosen(index: int) -> tuple[Counter[str], str, tuple[float, str]]:
    start = time.monotonic()
    return *attempt(chosen[index]), (time.monotonic() - start, chosen[index].name)


def main() -> int:
    # A background job ignores these signals, and so would the programs that tests interrupt.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for number in signal.SIGHUP, signal.SIGQUIT:
        signal.signal(number, signal.SIG_DFL)
    parser = argparse.ArgumentParser(prog="tests/runner", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only tests whose name has one of these")
    parser.add_argument("--suite", choices=SUITES, default="all")
    parser.add_argument("--slowest", type=int, default=0, metavar="N", help="list the N slowest")
    options = parser.parse_args()
    tests = SUITES[options.suite]()
    words = [word.removeprefix("tests/") for word in options.words] or [""]
    chosen.extend(test for test in tests if any(word in test.name for word in words))
    os.environ.update(SANITIZER_OPTIONS)

    total: Counter[str] = Counter()
    timings = []
    with multiprocessing.get_context("fork").Pool() as pool:
        for count, report, timing in pool.imap_unordered(attempt_chosen, range(len(chosen))):
            total += count
            timings.append(timing)
            print(report, end="", flush=True)
    for seconds, name in sorted(timings, reverse=True)[:options.slowest]:
        print(f"{seconds:6.1f} s  {name}")
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] or not total["passed"] else 0


sys.exit(main())
