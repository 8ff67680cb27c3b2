"""The expression language, with no knowledge of what names mean.

    evaluate(parse("table + 2 * index"), look_up)

`look_up` gets each name as written, and "$" for the current address. Faults raise `Problem`.
"""

import operator
import re
from collections.abc import Callable
from functools import cache

from ballyhoo.asm import limits
from ballyhoo.asm.dialects import AUTO, Dialect
from ballyhoo.asm.literals import NAME, number, string_bytes, string_pattern
from ballyhoo.asm.problems import Problem

LookUp = Callable[[str], int]
Expression = int | Callable[[LookUp], int]

_OPERAND = re.compile(
    rf"\s*(?:(\d+_[bBfF]\b|{NAME})'?"
    r"|((?:\d[\w$]*|[$#&][hH]?[0-9a-fA-F]\w*|%[01]\w*)(?:'\w+)*)|(\S))"
)
_OPERATOR = re.compile(r"\s*(>>>|<<|>>|<=|>=|<>|==|!=|&&|\|\||<\?|>\?|[A-Za-z]+\b|\S)")
_SYNONYMS = {
    "or": "|", "xor": "^", "and": "&", "=": "==", "eq": "==", "<>": "!=", "ne": "!=", "lt": "<",
    "gt": ">", "le": "<=", "ge": ">=", "shl": "<<", "shr": ">>", "mod": "%",
}  # fmt: skip
_SIGN = re.compile(r"\s*([-+])")
_STARTS_OPERAND = re.compile(r"\s*[\w.?@$#'\"(\[~!]|\s+[-+%&]\S")


def evaluate(expression: Expression, look_up: LookUp) -> int:
    return expression if isinstance(expression, int) else expression(look_up)


def bounded(value: int) -> int:
    if value.bit_length() > limits.VALUE_BITS:
        raise Problem(f"this value passes the limit of {limits.VALUE_BITS} bits")
    return value


def _divide(left: int, right: int) -> int:
    if right == 0:
        raise Problem("division by zero")
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


def _shift_count(count: int) -> int:
    if not 0 <= count <= limits.VALUE_BITS:
        raise Problem(f"cannot shift by {count:,}: the limit is 0 to {limits.VALUE_BITS} bits")
    return count


_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": lambda a, b: bounded(a * b),
    "/": _divide,
    "%": lambda a, b: a - b * _divide(a, b),
    "<<": lambda a, b: bounded(a << _shift_count(b)),
    ">>": lambda a, b: a >> _shift_count(b),
    ">>>": lambda a, b: (a & 0xFFFFFFFF) >> _shift_count(b),
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<?": min,
    ">?": max,
}
_TESTS: dict[str, Callable[[int, int], object]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "&&": lambda a, b: a and b,
    "||": lambda a, b: a or b,
}


def _binary_function(symbol: str, dialect: Dialect) -> Callable[[int, int], int]:
    def truth(a: int, b: int) -> int:
        return dialect.true if _TESTS[symbol](a, b) else 0

    function = truth if symbol in _TESTS else _ARITHMETIC[symbol]
    if symbol in dialect.unsigned:
        return lambda a, b: function(a & 0xFFFF, b & 0xFFFF)
    return function


def _prefix_function(symbol: str, dialect: Dialect) -> Callable[[int], int]:
    if symbol == "!" or (symbol == "not" and dialect.not_is_logical):
        return lambda a: 0 if a else dialect.true
    functions: dict[str, Callable[[int], int]] = {
        "+": operator.pos,
        "-": operator.neg,
        "high": lambda a: a >> 8 & 0xFF,
        "low": lambda a: a & 0xFF,
    }
    return functions.get(symbol, operator.invert)


def _combine(
    function: Callable[[int, int], int], left: Expression, right: Expression
) -> Expression:
    if isinstance(left, int):
        if isinstance(right, int):
            return function(left, right)
        return lambda look_up: function(left, right(look_up))
    if isinstance(right, int):
        return lambda look_up: function(left(look_up), right)
    return lambda look_up: function(left(look_up), right(look_up))


class Grammar:
    """A dialect's operators, ready to parse with. Each step takes and returns a position."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.string = re.compile(string_pattern(dialect.escapes))
        self.binary: dict[str, tuple[int, Callable[[int, int], int]]] = {}
        self.prefix: dict[str, tuple[int, Callable[[int], int]]] = {}
        for level, words in enumerate(dialect.precedence, 1):
            for word in words.removeprefix("prefix").split():
                if words.startswith("prefix"):
                    self.prefix[word] = level, _prefix_function(word, dialect)
                else:
                    self.binary[word] = level, _binary_function(_SYNONYMS.get(word, word), dialect)

    def parse(self, text: str) -> Expression:
        try:
            expression, end = self._expression(text, 0, 0)
        except RecursionError:
            raise Problem("this expression is nested too deeply; split it up") from None
        if rest := text[end:].strip():
            raise Problem(f"expected an operator or a comma before '{rest}'", rest)
        return expression

    def _expression(self, text: str, at: int, floor: int) -> tuple[Expression, int]:
        if floor and (sign := _SIGN.match(text, at)):
            # After another operator, as in `2*-3+1`, a sign binds tightly in every dialect.
            left, at = self._prefixed(sign[1], text, sign.end(), len(self.dialect.precedence))
        else:
            left, at = self._operand(text, at)
        while found := _OPERATOR.match(text, at):
            if found[1] == "?" and floor == 0:
                return self._choice(left, text, found.end())
            level, function = self.binary.get(found[1].lower(), (0, operator.add))
            if level <= floor:
                break
            right, at = self._expression(text, found.end(), level)
            left = _combine(function, left, right)
        return left, at

    def _choice(self, test: Expression, text: str, at: int) -> tuple[Expression, int]:
        yes, at = self._expression(text, at, 0)
        no, at = self._expression(text, self._expect(":", text, at), 0)
        return lambda look_up: evaluate(yes if evaluate(test, look_up) else no, look_up), at

    def _expect(self, mark: str, text: str, at: int) -> int:
        found = _OPERATOR.match(text, at)
        if not found or found[1] != mark:
            raise Problem(f"a '{mark}' is missing", text.strip())
        return found.end()

    def _operand(self, text: str, at: int) -> tuple[Expression, int]:
        found = _OPERAND.match(text, at)
        if not found:
            raise Problem("a value is missing", text.strip())
        name, digits, mark = found.groups()
        at = found.end()
        if digits:
            return bounded(number(digits)), at
        if name:
            # `low` and `high` make good labels too.
            if name.lower() in self.prefix and _STARTS_OPERAND.match(text, found.end(1)):
                return self._prefixed(name.lower(), text, found.end(1))
            return lambda look_up: look_up(name), at
        if mark == "$":
            return lambda look_up: look_up("$"), at
        if mark in "([":
            inner, at = self._expression(text, at, 0)
            return inner, self._expect(")" if mark == "(" else "]", text, at)
        if mark in "'\"":
            return self._characters(text, at - 1)
        if mark in self.prefix:
            return self._prefixed(mark, text, at)
        raise Problem(f"expected a value, not '{mark}'", text[at - 1 :].strip())

    def _prefixed(self, word: str, text: str, at: int, floor: int = 0) -> tuple[Expression, int]:
        level, function = self.prefix[word]
        inner, at = self._expression(text, at, floor or level)
        if isinstance(inner, int):
            return function(inner), at
        return lambda look_up: function(inner(look_up)), at

    def _characters(self, text: str, at: int) -> tuple[int, int]:
        found = self.string.match(text, at)
        if not found:
            raise Problem("this string has no closing quote", text[at:].strip())
        data = string_bytes(found[0], self.dialect.escapes)
        if len(data) > 4:
            raise Problem("a string of more than 4 bytes is not a number", found[0])
        low_first = self.dialect.first_character_is_low
        return int.from_bytes(data, "little" if low_first else "big"), found.end()


@cache
def grammar(dialect: Dialect) -> Grammar:
    return Grammar(dialect)


def parse(text: str, dialect: Dialect = AUTO) -> Expression:
    return grammar(dialect).parse(text)
