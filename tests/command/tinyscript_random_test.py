"""Seeded random scripts do what the model does. They reuse a few names for variables, arrays and
subroutines, so that dynamic scope, the order of evaluation and overflow all matter."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from support import STRICT_FLAGS, Result, Scratch, need
from tinyscript_model import (COMPARISONS, OPERATORS, Array, Expression, Failure, Machine, Routine,
                              Statement, Symbol, Unsuitable, give, number, wrap)

VARIABLES, ARRAYS, HANDLES = ["x", "y", "z", "w"], ["a", "b"], ["p"]
ARITIES = {"f": 0, "g": 1, "h": 2, "k": 1, "bool": 1}
EDGES = [2**31 - 1, 2**31 - 3, -2**31, -2**31 + 2, -1, -7, 31, 33, 46341, 65536, 255]

Piece = tuple[str, Expression]
ONE: Piece = ("1", lambda _: 1)


@dataclass(frozen=True)
class Sample:
    text: str
    output: str
    failing_line: int | None


class Writer:
    """Writes a script, a statement to a line, along with what the model does for it."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.mischief = self.random.choice([0, 0, 0.01, 0.05])
        self.lines: list[str] = []
        self.callees = list(ARITIES)

    def name(self, usual: list[str]) -> str:
        is_odd = self.random.random() < self.mischief
        return self.random.choice([*VARIABLES, *ARRAYS, *HANDLES, *ARITIES] if is_odd else usual)

    def constant(self) -> Piece:
        value = self.random.choice(EDGES if self.random.random() < 0.3 else range(4))
        return (self.random.choice([f"({value})", hex(value % 2**32)]) if value < 0 else str(value),
                lambda _: value)

    def use(self, name: str, arguments: list[Piece] | None, is_statement: bool = False) -> Piece:
        if arguments is None:
            return name, lambda m: m.use(name, None, is_statement)
        runs = [run for _, run in arguments]
        return (f"{name}({', '.join(text for text, _ in arguments)})",
                lambda m: m.use(name, [run(m) for run in runs], is_statement))

    def operation(self, left: Piece, symbol: str, right: Piece) -> Piece:
        return (f"({left[0]} {symbol} {right[0]})",
                lambda m: wrap(OPERATORS[symbol](number(left[1](m)), number(right[1](m)))))

    def call(self, depth: int, is_statement: bool = False) -> Piece:
        name = self.name(self.callees)
        arguments = [self.expression(depth - 1) for _ in range(ARITIES.get(name, 1))]
        if name == "k":
            arguments = [self.use(self.name(ARRAYS), None)]
        is_bare = not arguments and self.random.random() < 0.5
        return self.use(name, None if is_bare else arguments, is_statement)

    def index(self) -> Piece:
        return self.operation(self.expression(1), "&", ONE)

    def test(self) -> Piece:
        if self.random.random() < 0.2:
            return self.operation(self.test(), self.random.choice("&|"), self.test())
        return self.operation(self.expression(0), self.random.choice(list(COMPARISONS)),
                              self.expression(0))

    def expression(self, depth: int = 2) -> Piece:
        kind = self.random.randrange(13 if depth > 0 else 3)
        if kind == 0:
            return self.constant()
        if kind < 3:
            return self.use(self.name(VARIABLES), None)
        if kind < 5:
            return self.call(depth)
        if kind == 5:
            return self.use(self.name(ARRAYS),
                            [self.random.choice([self.index(), ("-1", lambda _: -1)])])
        if kind == 6:
            symbol, (text, run) = self.random.choice("-+!"), self.expression(depth - 1)
            return (f"({symbol}{text})",
                    self.operation(("0", lambda _: 0), symbol.replace("!", "="), (text, run))[1])
        if kind == 7:
            return self.test()
        return self.operation(self.expression(depth - 1),
                              self.random.choice([*OPERATORS, *"+-*+-*&"]),
                              self.expression(depth - 1))

    def line(self, text: str, run: Callable[[Machine], object]) -> Statement:
        self.lines.append(text)
        line = len(self.lines)

        def statement(machine: Machine) -> None:
            machine.line = line
            run(machine)
        return statement

    def declare_variable(self, name: str, value: Piece) -> Statement:
        def run(machine: Machine) -> None:
            machine.symbols.append(Symbol(name, 0))
            machine.store(name, 0, value[1](machine), True)
        return self.line(f"var {name} = {value[0]}", run)

    def declare_array(self, name: str) -> Statement:
        length = self.random.randrange(3, 6)

        def run(machine: Machine) -> None:
            array = Array([0] * length)
            machine.symbols.append(Symbol(name, array, True, array))
        return self.line(f"array {name}({length})", run)

    def declare_routine(self, name: str, depth: int) -> Statement:
        routine = Routine([self.name(HANDLES if name == "k" else VARIABLES)
                           for _ in range(ARITIES.get(name, 1))], [])
        statement = self.line(f"func {name}({', '.join(routine.parameters)}) {{",
                              lambda m: m.symbols.append(Symbol(name, routine)))
        outer_callees, names = self.callees, list(ARITIES)
        if name in names[:-1] and self.random.random() < 0.7:
            self.callees = names[names.index(name) + 1:]
        else:
            routine.body.extend(self.burn_fuel())
        if name == "k":
            routine.body.extend(self.use_handle(depth))
        routine.body.extend(self.body(depth, True))
        self.callees = outer_callees
        self.lines.append("}")
        return statement

    def burn_fuel(self) -> list[Statement]:
        """A routine that starts with this may call any other, and the recursion still ends."""
        fuel = self.use("fuel", None)
        return [self.choose([self.operation(fuel, "<", ONE)],
                            lambda: [self.line("return 1", give(ONE[1]))]),
                self.store("fuel", None, [self.operation(fuel, "-", ONE)])]

    def refuel_and_run(self) -> list[Statement]:
        return [self.declare_variable("fuel", ("3", lambda _: 3)), *self.body(2, False),
                self.show([self.use(name, None) for name in VARIABLES])]

    def store(self, name: str, index: Piece | None, values: list[Piece]) -> Statement:
        def run(machine: Machine) -> None:
            first = number(index[1](machine)) if index else 0
            for i, (_, value) in enumerate(values):
                machine.store(name, first + i, value(machine), not index and len(values) == 1)
        target = f"{name}({index[0]})" if index else name
        return self.line(f"{target} = {', '.join(text for text, _ in values)}", run)

    def show(self, values: list[Piece]) -> Statement:
        def run(machine: Machine) -> None:
            for _, value in values:
                shown = number(value(machine))
                machine.output += f"{shown} "
            machine.output += "\n"
        return self.line("print " + ", ".join(f'{text}, " "' for text, _ in values), run)

    def choose(self, tests: list[Piece], fill: Callable[[], list[Statement]]) -> Statement:
        arms: list[tuple[Statement, list[Statement]]] = []
        outcome = [0]
        for i, (text, test) in enumerate(tests):
            def decide(machine: Machine, test: Expression = test) -> None:
                outcome[0] = number(test(machine))
            head = f"if {text} {{" if not i else f"}} elseif {text} {{" if text else "} else {"
            arms.append((self.line(head, decide), fill()))
        self.lines.append("}")

        def run(machine: Machine) -> None:
            for decide, body in arms:
                decide(machine)
                if outcome[0]:
                    return machine.run_body(body)
        return run

    def loop(self, depth: int, may_return: bool) -> list[Statement]:
        name, start = self.name(VARIABLES), self.constant()
        step, symbol = self.random.choice([("+", "<"), ("+", "<="), ("-", ">"), ("+", "<>")])
        counter, body = self.use(name, None), list[Statement]()
        test = self.operation(counter, symbol, self.operation(start, step, ("2", lambda _: 2)))
        first = self.declare_variable(name, start)

        def run(machine: Machine) -> None:
            line = machine.line
            while test[1](machine):
                machine.run_body(body)
                machine.line = line
        loop = self.line(f"while {test[0]} {{", run)
        body += self.body(depth, may_return)
        body.append(self.store(name, None, [self.operation(counter, step, ONE)]))
        self.lines.append("}")
        return [first, loop]

    def use_handle(self, depth: int) -> list[Statement]:
        def convert() -> list[Statement]:
            return [self.line("array p", lambda m: m.make_array("p"))]
        is_nested = depth and self.random.random() < 0.3
        return [*([self.choose([ONE], convert)] if is_nested else convert()),
                self.store("p", self.random.choice([None, self.index()]), [self.expression(1)]),
                self.show([self.use("p", [self.index()])])]

    def simple_statement(self) -> Statement:
        kind = self.random.randrange(12)
        if kind < 3:
            return self.declare_variable(self.name(VARIABLES), self.expression())
        if kind < 5:
            return self.store(self.name(VARIABLES), None, [self.expression()])
        if kind == 5:
            return self.declare_array(self.name(ARRAYS))
        if kind == 6:
            is_table = self.random.random() < 0.5
            return self.store(self.name(ARRAYS), self.random.choice([None, self.index()]),
                              [self.constant() if is_table else self.expression()
                               for _ in range(self.random.randrange(1, 4))])
        if kind < 9:
            return self.line(*self.call(2, is_statement=True))
        return self.show([self.expression() for _ in range(self.random.randrange(1, 4))])

    def statements(self, depth: int, may_return: bool) -> list[Statement]:
        kind = self.random.randrange(16) if depth else 15
        if kind < 3:
            tests = [self.test() if self.random.random() < 0.5 else self.expression()
                     for _ in range(self.random.randrange(1, 3))]
            tests += [("", lambda _: 1)] * self.random.randrange(2)
            return [self.choose(tests, lambda: self.body(depth - 1, may_return))]
        if kind == 3:
            return self.loop(depth - 1, may_return)
        if kind == 4:
            return [self.declare_routine(self.name(list(ARITIES)), depth - 1)]
        if kind == 5 and self.mischief:
            handle, is_new = self.use(self.name(ARRAYS), None), self.random.random() < 0.5
            bind = self.declare_variable("p", handle) if is_new else self.store("p", None, [handle])
            return [bind, *self.use_handle(depth)]
        return [self.simple_statement()]

    def body(self, depth: int, may_return: bool) -> list[Statement]:
        count = self.random.choice([1, 1, 2, 2, 3, 6])
        body = [s for _ in range(count) for s in self.statements(depth, may_return)]
        if may_return and self.random.random() < 0.4:
            text, value = self.expression()
            body.append(self.line(f"return {text}", give(value)))
        return body

    def top_statement(self, step: int) -> Statement:
        """Outside a body a misused name would be refused, so anything doubtful goes inside one."""
        names = [*VARIABLES, *ARRAYS, *HANDLES, *ARITIES][:-1]
        name = names[step] if step < len(names) else self.random.choice(names)
        if self.random.random() < (0.7 if step >= len(names) else self.mischief):
            return self.choose([ONE], self.refuel_and_run)
        if name in ARITIES:
            return self.declare_routine(name, 2)
        if name in ARRAYS:
            return self.declare_array(name)
        return self.declare_variable(name, self.constant())


def new_sample(seed: int) -> Sample:
    """Grows the script by statements that the model can run. The last one may fail."""
    writer, script, output = Writer(seed), list[Statement](), ""
    for step in range(45):
        line_count, machine = len(writer.lines), Machine()
        script.append(writer.top_statement(step))
        try:
            machine.run_body(script)
            output = machine.output
            continue
        except Failure:
            if step > 40 and machine.line != line_count + 1:
                return Sample("\n".join(writer.lines), machine.output, machine.line)
        except Unsuitable:
            pass
        del script[-1], writer.lines[line_count:]
    return Sample("\n".join(writer.lines), output, None)


def check(seed: int, sample: Sample, result: Result) -> None:
    error = f"random.ts:{sample.failing_line}: error: " if sample.failing_line else ""
    try:
        result.expect(1 if error else 0, sample.output, error or None)
        assert "runtime error" not in result.errors, result.errors
    except AssertionError as difference:
        raise AssertionError(f"seed {seed}: {difference}") from None


def check_in_memory(seed: int, scratch: Scratch) -> Sample:
    sample = new_sample(seed)
    scratch.write("random.ts", sample.text)
    check(seed, sample, scratch.basalt("run", "random.ts"))
    return sample


def check_compiled(seed: int, scratch: Scratch) -> None:
    """gcc evaluates arguments from the right, and its sanitizer shows any overflow."""
    sample = check_in_memory(seed, scratch)
    scratch.basalt("emit", "--standalone", "random.ts", "-o", "random.c").expect()
    scratch.run(need("clang"), *STRICT_FLAGS, "-fsyntax-only", "random.c").expect()
    scratch.run(need("gcc"), *STRICT_FLAGS, "-fsanitize=undefined", "random.c").expect()
    check(seed, sample, scratch.run("./a.out"))


def test_in_memory(scratch: Scratch) -> int:
    samples = [check_in_memory(seed, scratch) for seed in range(100)]
    assert sum(len(sample.output.split()) for sample in samples) > 20 * len(samples)
    assert 10 < sum(bool(sample.failing_line) for sample in samples) < 90
    return len(samples)


def test_compiled(scratch: Scratch) -> int:
    seeds = range(100, 106)
    for seed in seeds:
        check_compiled(seed, scratch)
    return len(seeds)
