"""DUMBBASIC 12 at its plainest: a flat list of instructions, in which a label is an index and a
call copies all 24 locals."""

from collections.abc import Callable
from dataclasses import dataclass, field

LETTERS = "ABCDEFGHIJKLMNOPQRSTWXYZ"
MOST_BITS, MOST_STEPS = 3000, 20000

Value = tuple[int, ...]


class Unsuitable(Exception):
    """The program takes too long, or its numbers grow too large, to be worth running."""


def signed(magnitude: int, is_negative: bool) -> int:
    return -magnitude if is_negative else magnitude


def quotient(a: int, b: int) -> int:
    return signed(abs(a) // abs(b), (a < 0) != (b < 0)) if b else 0


def euclid_remainder(a: int, b: int) -> int:
    return a % abs(b) if b else a


def shift(a: int, count: int) -> int:
    return signed(abs(a) << count if count >= 0 else abs(a) >> -count, a < 0)


def bit_or(a: int, b: int) -> int:
    return signed(abs(a) | abs(b), a < 0 or b < 0)


UNARY: dict[str, Callable[[int], int]] = {
    "-": lambda a: -a,
    "+": abs,
    "~": lambda a: signed(abs(a) ^ (1 << a.bit_length()) - 1, a > 0),
    "not ": lambda a: int(not a),
}

COMPARISONS: dict[str, Callable[[int, int], int]] = {
    "<": lambda a, b: int(a < b), "<=": lambda a, b: int(a <= b), "=": lambda a, b: int(a == b),
    ">": lambda a, b: int(a > b), ">=": lambda a, b: int(a >= b), "<>": lambda a, b: int(a != b),
}

BINARY: dict[str, Callable[[int, int], int]] = {
    **COMPARISONS,
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": quotient,
    "%": lambda a, b: a - b * quotient(a, b),
    "//": lambda a, b: quotient(a - euclid_remainder(a, b), b),
    "%%": euclid_remainder,
    "^": lambda a, b: int(a**b) if b >= 0 else 0,
    ".": lambda a, b: bit_or(a, shift(b, (a.bit_length() + 7) // 8 * 8)),
    "<<": shift,
    ">>": lambda a, b: shift(a, -b),
    "&": lambda a, b: signed(abs(a) & abs(b), a < 0 and b < 0),
    "|": bit_or,
    "?": lambda a, b: signed(abs(a) ^ abs(b), (a < 0) != (b < 0)),
    "&&": lambda a, b: int(bool(a and b)),
    "and": lambda a, b: int(bool(a and b)),
    "||": lambda a, b: a or int(bool(b)),
    "or": lambda a, b: int(bool(a or b)),
}


@dataclass
class Machine:
    labels: dict[str, int]
    variables: dict[str, Value] = field(default_factory=dict)
    callers: list[tuple[int, dict[str, Value]]] = field(default_factory=list)
    next: int = 0
    has_ended: bool = False
    output: list[str] = field(default_factory=list)

    def whole(self, name: str) -> Value:
        return self.variables.get(name, (0,))

    def element(self, name: str, index: int) -> int:
        return self.whole(name)[index - 1] if 1 <= index <= len(self.whole(name)) else 0

    def assign(self, name: str, value: Value) -> None:
        if any(item.bit_length() > MOST_BITS for item in value):
            raise Unsuitable
        self.variables[name] = value

    def set_element(self, name: str, index: int, item: int) -> None:
        old = self.whole(name)
        if 1 <= index <= len(old):
            self.assign(name, (*old[:index - 1], item, *old[index:]))

    def redim(self, name: str, count: int) -> None:
        if count >= 1:
            self.assign(name, (self.whole(name) + (0,) * count)[:count])

    def jump(self, label: str) -> None:
        self.next = self.labels[label]

    def call(self, label: str, values: list[Value]) -> None:
        self.callers.append((self.next, {name: self.whole(name) for name in LETTERS}))
        for name, value in zip("QRST", values):
            self.assign(name, value)
        self.jump(label)

    def give_back(self, values: list[Value]) -> None:
        if not self.callers:
            self.end()
            return
        results = values or [self.whole(name) for name in "WXYZ"]
        self.next, saved = self.callers.pop()
        self.variables.update(saved)
        for name, value in zip("QRST", results):
            self.assign(name, value)

    def end(self) -> None:
        self.has_ended = True

    def run(self, code: list["Instruction"]) -> str:
        for _ in range(MOST_STEPS):
            if self.has_ended or self.next == len(code):
                return "".join(self.output)
            self.next += 1
            code[self.next - 1](self)
        raise Unsuitable


Instruction = Callable[[Machine], None]
