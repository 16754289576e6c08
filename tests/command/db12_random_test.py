"""Seeded random programs do what the model does. They use few names, numbers at the edges of C's
types and of the analyses, and labels anywhere, so that every analysis has chances to be wrong."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from random import Random

from db12_model import BINARY, COMPARISONS, UNARY, Instruction, Machine, Unsuitable, Value
from support import BUILD, ROOT, SANITIZER_FLAGS, STRICT_FLAGS, Result, Scratch, need

NAMES = ["A", "B", "I", "Q", "Q", "R", "T", "W", "X", "one", "two"]
LABELS = ["first", "second", "third", "fourth"]
EDGES = [7, 10, 255, 256, 46341, 2**15, 2**30, 2**31, 2**32, 2**45,
         2**60, 2**61, 2**62, 2**63, 2**64]
FUEL = 150
FIRST_ARRAY_SEED = 100_000
PEAK_REPORT = """
#include <stdio.h>
extern size_t basalt_peak_blocks;
__attribute__((destructor)) static void report(void) { fprintf(stderr, "%zu", basalt_peak_blocks); }
"""


@dataclass(frozen=True)
class Piece:
    text: str
    value: Callable[[Machine], int]
    name: str | None = None  # if it is a bare variable

    def whole(self, machine: Machine) -> Value:
        return machine.whole(self.name) if self.name else (self.value(machine),)


def constant(value: int) -> Piece:
    return Piece(str(value), lambda _: value)


def variable(name: str) -> Piece:
    return Piece(name, lambda machine: machine.element(name, 1), name)


def binary(left: Piece, symbol: str, right: Piece) -> Piece:
    return Piece(f"({left.text} {symbol} {right.text})",
                 lambda machine: BINARY[symbol](left.value(machine), right.value(machine)))


class Writer:
    """Writes each statement twice: as source text, and as instructions for the model."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.lines = ["dim one, two, fuel"]
        self.code: list[Instruction] = []
        self.labels: dict[str, int] = {}
        self.loops: list[str] = []
        self.serial = count()
        self.names = self.random.sample(NAMES, self.random.randint(3, len(NAMES)))
        self.wildness = self.random.choice([0.02, 0.1, 0.4])
        self.has_arrays = self.random.random() < 0.5
        self.called = LABELS[:self.random.randint(0, len(LABELS))]

    def literal(self) -> Piece:
        if self.random.random() >= self.wildness:
            return constant(self.random.randint(-2, 6))
        value = self.random.choice(EDGES) + self.random.randint(-2, 1)
        text = self.random.choice(["a", "", "ab", "abcdefg", "abcdefgh", "a longer text"])
        return self.random.choice([
            constant(value), constant(-value), Piece(f"@H{value:X}", lambda _: value),
            Piece(f'"{text}"', lambda _: int.from_bytes(text.encode(), "little"))])

    def element(self, name: str, index: Piece) -> Piece:
        return Piece(f"{name}[{index.text}]",
                     lambda machine: machine.element(name, index.value(machine)))

    def expression(self, depth: int = 2) -> Piece:
        kind, name = self.random.random(), self.random.choice(self.names)
        if not depth or kind < 0.25:
            return self.literal() if self.random.random() < 0.45 else variable(name)
        left = self.expression(depth - 1)
        if kind < 0.35 and self.has_arrays:
            return self.element(name, left)
        if kind < 0.43:
            symbol = self.random.choice(list(UNARY))
            return Piece(f"{symbol}{left.text}", lambda machine: UNARY[symbol](left.value(machine)))
        return self.operation(left, self.expression(depth - 1))

    def operation(self, left: Piece, right: Piece) -> Piece:
        symbol = self.random.choice([*BINARY, *"++--*/%&"])
        if symbol in ("^", "<<", ">>"):
            limit = 4 if symbol == "^" else self.random.choice([5, 33, 70])
            right = self.random.choice([binary(right, "%", constant(limit)),
                                        constant(self.random.randrange(limit))])
        return binary(left, symbol, right)

    def test(self) -> Piece:
        kind = self.random.random()
        if kind < 0.2:
            return binary(self.test(), self.random.choice(["&&", "||", "and", "or"]), self.test())
        if kind < 0.7:
            return binary(variable(self.random.choice(self.names)),
                          self.random.choice(list(COMPARISONS)), self.expression(1))
        return self.expression()

    def add(self, line: str, instruction: Instruction) -> None:
        self.lines.append(line)
        self.code.append(instruction)

    def place(self, label: str) -> None:
        self.labels[label] = len(self.code)

    def jump(self, label: str, unless: Piece = constant(0)) -> None:
        self.code.append(lambda machine: None if unless.value(machine) else machine.jump(label))

    def assign(self, name: str, value: Piece) -> None:
        self.add(f"{name} = {value.text}", lambda m: m.assign(name, value.whole(m)))

    def write(self, value: Piece) -> None:
        self.add(f"write {value.text}\nprint 10", lambda m: m.output.append(f"{value.value(m)}\n"))

    def assignment(self) -> None:
        name, value, index = self.random.choice(self.names), self.expression(), self.expression(1)
        kind = self.random.random()
        if self.has_arrays and kind < 0.15:
            size = binary(index, "%", constant(9))
            self.add(f"redim {name}, {size.text}", lambda m: m.redim(name, size.value(m)))
        elif self.has_arrays and kind < 0.4:
            self.add(f"{name}[{index.text}] = {value.text}",
                     lambda m: m.set_element(name, index.value(m), value.value(m)))
        else:
            self.assign(name, value if kind < 0.7 else self.operation(variable(name), index))

    def output(self) -> None:
        self.write(self.expression(self.random.choice([0, 1, 2, 3])))

    def long_output(self) -> None:
        value = self.expression(1)
        for _ in range(self.random.randint(10, 40)):
            sides = self.random.sample([value, self.expression(0)], 2)
            value = binary(sides[0], self.random.choice([*"+-+-|?<", "||", "&&"]), sides[1])
        self.write(value)

    def passed(self) -> list[Piece]:
        return [self.expression(1) for _ in range(self.random.choice([0, 4, 4]))]

    def call(self) -> None:
        if not self.called:
            return
        label, values = self.random.choice(self.called), self.passed()
        self.if_fuel("<", lambda: self.call_with(label, values))

    def call_with(self, label: str, values: list[Piece]) -> None:
        self.add(f"call {label} " + ", ".join(value.text for value in values),
                 lambda m: m.call(label, [value.whole(m) for value in values]))
        kind = self.random.random()
        if kind < 0.3:
            self.assign(self.random.choice(self.names), variable("Q"))
        elif kind < 0.4:
            self.give_back([variable("Q"), *[constant(0)] * 3])

    def give_back(self, values: list[Piece]) -> None:
        self.add("return " + ", ".join(value.text for value in values),
                 lambda m: m.give_back([value.whole(m) for value in values]))

    def leave(self, keyword: str, loop: str) -> None:
        is_implied = loop == self.loops[-1] and self.random.random() < 0.7
        self.add(keyword if is_implied else f"{keyword} {loop}", lambda m: m.jump(keyword + loop))

    def guard(self, test: Piece, body: Callable[[], None]) -> None:
        end = f"end{next(self.serial)}"
        self.lines.append(f"if {test.text} then")
        self.jump(end, unless=test)
        body()
        self.lines.append("fi")
        self.place(end)

    def if_fuel(self, relation: str, body: Callable[[], None]) -> None:
        self.assign("fuel", binary(variable("fuel"), "+", constant(1)))
        self.guard(binary(variable("fuel"), relation, constant(FUEL)), body)

    def escape(self) -> None:
        if self.loops and self.random.random() < 0.8:
            keyword = self.random.choice(["break", "continue"])
            self.guard(self.test(), lambda: self.leave(keyword, self.random.choice(self.loops)))
        elif self.labels.keys() & self.called:
            self.guard(self.test(), lambda: self.give_back(self.passed()))

    def choice(self, depth: int) -> None:
        end = f"end{next(self.serial)}"
        for arm in range(self.random.randint(1, 3)):
            test = self.test()
            self.lines.append(f"{'else ' if arm else ''}if {test.text} then")
            self.jump(f"{end}.{arm}", unless=test)
            self.block(depth)
            self.jump(end)
            self.place(f"{end}.{arm}")
        self.lines.append("else")
        self.block(depth)
        self.lines.append("end if")
        self.place(end)

    def select(self, depth: int) -> None:
        end, subject = f"end{next(self.serial)}", self.expression(1)
        cases = [self.expression(1) if self.random.random() < 0.2 else self.literal()
                 for _ in range(self.random.randint(0, 3))]
        self.lines.append(f"select {subject.text}")
        for arm, case in enumerate(cases):
            self.jump(f"{end}.{arm}", unless=binary(subject, "<>", case))
        self.jump(f"{end}.{len(cases)}")
        for arm, text in enumerate([*(case.text for case in cases), "else"]):
            is_joined = self.random.random() < 0.4
            self.lines.append(f"{'and ' if is_joined else ''}case {text}")
            self.jump(end, unless=constant(is_joined))
            self.place(f"{end}.{arm}")
            self.block(depth)
        self.lines.append("end select")
        self.place(end)

    def loop_body(self, loop: str, head: str, test: Piece, depth: int) -> None:
        self.lines += [f":{loop}:", head]
        self.place(loop)
        self.jump("break" + loop, unless=test)
        self.loops.append(loop)
        self.if_fuel(">", lambda: self.leave("break", loop))
        self.block(depth)
        self.place("continue" + self.loops.pop())

    def loop(self, depth: int) -> None:
        loop, test = f"loop{next(self.serial)}", self.test()
        if self.random.random() < 0.5:
            self.loop_body(loop, f"while {test.text}", test, depth)
            self.add("wend", lambda m: m.jump(loop))
        else:
            self.loop_body(loop, "do", constant(1), depth)
            self.lines.append(f"loop until {test.text}")
            self.jump(loop, unless=test)
        self.place("break" + loop)

    def loop_head(self) -> tuple[str, Piece, str, Piece, Piece]:
        return (self.random.choice(self.names), self.expression(0),
                self.random.choice(["to", "downto"]), self.expression(1), self.expression(0))

    def counting_loop(self, depth: int) -> None:
        loop = f"loop{next(self.serial)}"
        name, start, way, limit, step = self.loop_head()
        relation, sign = ("<=", "+") if way == "to" else (">=", "-")
        stepped = binary(variable(name), sign, step)
        self.code.append(lambda m: m.set_element(name, 1, start.value(m)))
        self.loop_body(loop, f"for {name} = {start.text} {way} {limit.text} step {step.text}",
                       binary(variable(name), relation, limit), depth)
        self.add("next", lambda m: m.set_element(name, 1, stepped.value(m)))
        self.jump(loop)
        self.place("break" + loop)

    def label(self) -> None:
        for label in sorted(set(self.called) - self.labels.keys())[:1]:
            self.lines.append(f":{label}:")
            self.place(label)

    def block(self, depth: int, length: int = 3) -> None:
        simple = [self.assignment, self.output, self.call, self.escape, self.long_output,
                  self.label]
        compound = [self.choice, self.select, self.loop, self.counting_loop]
        for _ in range(self.random.randint(length // 4, length)):
            if depth and self.random.random() < 0.25:
                self.random.choice(compound)(depth - 1)
            else:
                self.random.choices(simple, [40, 25, 12, 8, 1, 1])[0]()

    def program(self) -> None:
        for _ in range(len(self.called) + 1):
            self.block(3, 10 if self.labels else 25)
            if self.random.random() < 0.8:
                self.give_back(self.passed())
            self.label()


class ArrayWriter(Writer):
    """Sweeps arrays with indices that are only just within their bounds, or only just outside."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.wildness, self.has_arrays = 0, True
        self.arrays = self.random.sample(["A", "B", "Q", "one"], 2)
        self.sizes = self.random.sample(["N", "R", "two"], self.random.randint(1, 2))
        self.indices = ["I", self.random.choice(["J", "T"])]
        self.names = self.sizes + self.indices

    def near(self, names: list[str]) -> Piece:
        name, distance = self.random.choice(names), self.random.choice([0, 0, 0, 1, 1, -1])
        return binary(variable(name), "+", constant(distance)) if distance else variable(name)

    def index(self) -> Piece:
        return self.random.choice([
            *[self.near(self.indices)] * 4, self.near(self.sizes), self.literal(),
            binary(self.near(self.names), "-", self.near(self.indices))])

    def expression(self, depth: int = 2) -> Piece:
        kind = self.random.random()
        if depth and kind < 0.5:
            return self.element(self.random.choice(self.arrays), self.index())
        if depth and kind < 0.7:
            return binary(self.expression(1), self.random.choice("+-"), self.expression(0))
        return self.near(self.names) if kind < 0.9 else self.literal()

    def passed(self) -> list[Piece]:
        values = [variable(self.random.choice(self.arrays)), self.near(self.sizes), constant(0),
                  self.near(self.indices)]
        return self.random.choice([[], values, values])

    def resize(self, array: str) -> None:
        size = self.random.choice([*[self.near(self.sizes)] * 3, self.literal()])
        self.add(f"redim {array}, {size.text}", lambda m: m.redim(array, size.value(m)))

    def choose_size(self, name: str) -> None:
        self.assign("fuel", binary(variable("fuel"), "+", constant(self.random.randrange(5))))
        unknown = binary(binary(variable("fuel"), "*", variable("fuel")), "%", constant(7))
        self.assign(name, self.random.choice([unknown, unknown, self.literal()]))

    def assignment(self) -> None:
        kind, (array, other) = self.random.random(), self.random.sample(self.arrays, 2)
        if self.loops and self.random.random() < 0.7:
            kind = 1
        if kind < 0.05:
            self.choose_size(self.random.choice(self.sizes))
        elif kind < 0.12:
            self.assign(self.random.choice(self.names), self.near(self.names))
        elif kind < 0.25:
            self.resize(array)
        elif kind < 0.4:
            self.assign(array, variable(other))
        else:
            index, value = self.index(), binary(self.expression(), "+", constant(1))
            self.add(f"{array}[{index.text}] = {value.text}",
                     lambda m: m.set_element(array, index.value(m), value.value(m)))

    def loop(self, depth: int) -> None:
        self.counting_loop(depth)

    def select(self, depth: int) -> None:
        self.counting_loop(depth)

    def loop_head(self) -> tuple[str, Piece, str, Piece, Piece]:
        low = self.random.choice([constant(1), constant(1), constant(2), self.near(self.indices)])
        name, high = self.random.choice(self.indices), self.near(self.sizes)
        if self.random.random() < 0.3:
            return name, high, "downto", low, constant(1)
        return name, low, "to", high, constant(1)

    def block(self, depth: int, length: int = 3) -> None:
        if length > 3 and self.random.random() < 0.8:
            for name in self.sizes:
                self.choose_size(name)
            for array in self.arrays:
                self.resize(array)
        super().block(min(depth, 2), min(length + 2, 12))


def new_sample(seed: int) -> tuple[str, str]:
    """The source and the output of the first suitable program that the seed leads to."""
    for attempt in count():
        writer = (ArrayWriter if seed >= FIRST_ARRAY_SEED else Writer)(1000 * seed + attempt)
        writer.program()
        try:
            return "\n".join(writer.lines), Machine(writer.labels).run(writer.code)
        except Unsuitable:
            continue
    raise AssertionError


def check(seed: int, result: Result, output: str) -> None:
    assert result == Result(0, output, ""), f"seed {seed}: status {result.status}\n{result.errors}"


def check_in_memory(seed: int, scratch: Scratch) -> str:
    source, output = new_sample(seed)
    scratch.write("random.db12", source)
    check(seed, scratch.basalt("run", "random.db12"), output)
    return output


def check_compiled(seed: int, scratch: Scratch) -> None:
    """The sanitizer shows any overflow where C's own arithmetic was trusted."""
    output = check_in_memory(seed, scratch)
    scratch.basalt("emit", "--standalone", "random.db12", "-o", "random.c").expect()
    scratch.run(need("clang"), *STRICT_FLAGS, "-fsyntax-only", "random.c").expect()
    scratch.run(need("gcc"), *STRICT_FLAGS, "-fsanitize=undefined", "random.c",
                "-lgmp", "-lm").expect()
    check(seed, scratch.run("./a.out"), output)


def peak_blocks(source: str, rounds: int, scratch: Scratch) -> int:
    """Runs the program so many times over, as a subroutine, in one process."""
    declarations, statements = source.split("\n", 1)
    scratch.write("rounds.db12", f"""{declarations}
        for K = 1 to {rounds}
            one = 0
            two = 0
            fuel = 0
            call whole 0, 0, 0, 0
        next
        end
        :whole:
        {statements}
        return""")
    scratch.write("rounds.c", scratch.basalt("emit", "rounds.db12").expect().output + PEAK_REPORT)
    scratch.run(need("gcc"), *SANITIZER_FLAGS, f"-I{ROOT}/runtime/include", "rounds.c",
                BUILD / "libbasalt-runtime.a", "-lgmp", "-lm").expect()
    return int(scratch.run("./a.out").expect().errors)


def test_memory_stays_flat(scratch: Scratch) -> int:
    """A block lost in each round would add 200; the spare numbers account for a few."""
    seeds = [300, 301, 309]
    for seed in seeds:
        source, _ = new_sample(seed)
        assert 0 < peak_blocks(source, 210, scratch) < peak_blocks(source, 10, scratch) + 20, seed
    return len(seeds)


def test_in_memory(scratch: Scratch) -> int:
    outputs = [check_in_memory(seed, scratch) for seed in range(200)]
    assert sum(len(output.split()) for output in outputs) > 20 * len(outputs)
    return len(outputs)


def test_arrays_in_memory(scratch: Scratch) -> int:
    """Enough of the programs must have elements without a check, for the test to be about them."""
    seeds, unchecked = range(FIRST_ARRAY_SEED, FIRST_ARRAY_SEED + 200), 0
    for seed in seeds:
        check_in_memory(seed, scratch)
        unchecked += "item(" in scratch.basalt("emit", "random.db12").expect().output
    assert unchecked > len(seeds) // 2, unchecked
    return len(seeds)


def test_compiled(scratch: Scratch) -> int:
    seeds = [*range(200, 205), FIRST_ARRAY_SEED, FIRST_ARRAY_SEED + 1]
    for seed in seeds:
        check_compiled(seed, scratch)
    return len(seeds)
