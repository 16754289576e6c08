"""A reference model of tinyscript that looks every name up on a stack, as an interpreter does."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field

MOST_STEPS = 1500
DEEPEST_CALL = 25


class Failure(Exception):
    """A run-time error."""


class Unsuitable(Exception):
    """The program runs too long, or depends on the number that a handle is."""


@dataclass(eq=False)
class Array:
    items: list["Value"]
    is_live: bool = True


Value = int | Array
Expression = Callable[["Machine"], Value]
Statement = Callable[["Machine"], None]


@dataclass(frozen=True)
class Routine:
    parameters: list[str]
    body: list[Statement]


@dataclass
class Symbol:
    name: str
    content: Value | Routine
    is_array: bool = False
    owned: Array | None = None


class Return(Exception):
    def __init__(self, value: Value) -> None:
        self.value = value


def wrap(value: int) -> int:
    return (value + 2**31) % 2**32 - 2**31


def divide(a: int, b: int) -> int:
    if b == 0:
        raise Failure
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


COMPARISONS: dict[str, Callable[[int, int], int]] = {
    "=": operator.eq, "==": operator.eq, "<>": operator.ne,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}
OPERATORS: dict[str, Callable[[int, int], int]] = {
    "*": operator.mul, "/": divide, "%": lambda a, b: a - divide(a, b) * b,
    "+": operator.add, "-": operator.sub, "&": operator.and_, "|": operator.or_, "^": operator.xor,
    "<<": lambda a, b: a << b % 32, ">>": lambda a, b: a >> b % 32, **COMPARISONS,
}


def number(value: Value) -> int:
    if isinstance(value, Array):
        raise Unsuitable
    return value


def live_array(handle: Value | Routine) -> Array:
    if not isinstance(handle, Array) or not handle.is_live:
        raise Failure
    return handle


def give(value: Expression) -> Statement:
    def run(machine: "Machine") -> None:
        raise Return(value(machine))
    return run


@dataclass
class Machine:
    symbols: list[Symbol] = field(default_factory=lambda: [
        Symbol("bool", Routine(["it"], [give(lambda m: int(number(m.use("it", None)) != 0))]))])
    output: str = ""
    line: int = 0
    steps: int = 0
    depth: int = 0

    def find(self, name: str) -> Symbol:
        for symbol in reversed(self.symbols):
            if symbol.name == name:
                return symbol
        raise Failure

    def run_body(self, body: list[Statement], given: list[Symbol] | None = None) -> None:
        self.steps += 1 + len(body)
        if self.steps > MOST_STEPS or self.depth > DEEPEST_CALL:
            raise Unsuitable
        outer_count = len(self.symbols)
        self.symbols += given or []
        try:
            for statement in body:
                statement(self)
        finally:
            while len(self.symbols) > outer_count:
                if owned := self.symbols.pop().owned:
                    owned.is_live = False

    def call(self, routine: Routine, arguments: list[Value]) -> Value:
        if len(arguments) != len(routine.parameters):
            raise Failure
        line, result = self.line, None
        self.depth += 1
        try:
            self.run_body(routine.body, list(map(Symbol, routine.parameters, arguments)))
        except Return as stop:
            result = stop.value
        self.depth -= 1
        self.line = line
        return result or 0

    def use(self, name: str, arguments: list[Value] | None, is_statement: bool = False) -> Value:
        symbol = self.find(name)
        if isinstance(symbol.content, Routine):
            return self.call(symbol.content, arguments or [])
        if arguments is None and not is_statement:
            return symbol.content
        if is_statement or not symbol.is_array or arguments is None or len(arguments) != 1:
            raise Failure
        items, index = live_array(symbol.content).items, number(arguments[0])
        if not -1 <= index < len(items):
            raise Failure
        return len(items) if index == -1 else items[index]

    def store(self, name: str, index: int, value: Value, is_plain: bool) -> None:
        symbol = self.find(name)
        if is_plain and not symbol.is_array and not isinstance(symbol.content, Routine):
            symbol.content = value
        elif symbol.is_array and 0 <= index < len(live_array(symbol.content).items):
            live_array(symbol.content).items[index] = value
        else:
            raise Failure

    def make_array(self, name: str) -> None:
        symbol = self.find(name)
        live_array(symbol.content)
        symbol.is_array = True
