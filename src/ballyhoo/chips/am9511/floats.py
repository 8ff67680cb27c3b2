"""The chip's floating point: it truncates magnitudes and keeps no guard bits.

A float is a sign, a 7-bit two's complement exponent and a 24-bit fraction in 1/2..1. Here the
exponent has room to spare (see `unpack`), so that a range error shows only when a result is packed.
"""

from typing import Final

from mypy_extensions import i64

from ballyhoo.chips.am9511.status import OVERFLOW, UNDERFLOW, Outcome

FRACTION: Final = 0xFFFFFF
LEADING_BIT: Final = 0x800000
MINUS: Final = 0x1000000
_EXPONENT_SHIFT: Final = 25


def make(minus: bool, power: i64, magnitude: i64) -> i64:
    """The float nearest zero to magnitude / 2^24 x 2^power."""
    if magnitude == 0:
        return 0
    while magnitude > FRACTION:
        magnitude >>= 1
        power += 1
    while magnitude < LEADING_BIT:
        magnitude <<= 1
        power -= 1
    return power * (1 << _EXPONENT_SHIFT) | (MINUS if minus else 0) | magnitude


def exponent(x: i64) -> i64:
    return x >> _EXPONENT_SHIFT


def negative(x: i64) -> bool:
    return x & MINUS != 0


def unpack(word: i64) -> i64:
    """From the stack's layout to ours, which has the exponent above the sign."""
    if not word & LEADING_BIT:
        return 0
    return make(word >> 31 != 0, ((word >> 24 & 0x7F) ^ 0x40) - 0x40, word & FRACTION)


def pack(x: i64, outcome: Outcome) -> i64:
    """An exponent out of range wraps."""
    if exponent(x) > 63:
        outcome.flags |= OVERFLOW
    elif exponent(x) < -64:
        outcome.flags |= UNDERFLOW
    return (x & MINUS) << 7 | (exponent(x) & 0x7F) << 24 | x & FRACTION


def negate(x: i64) -> i64:
    return x ^ MINUS if x else i64(0)


def size(x: i64) -> i64:
    return x & ~MINUS


def larger(x: i64, y: i64) -> bool:
    """Whether x is further from zero than y."""
    return x != 0 and (y == 0 or size(x) > size(y))


def scale(x: i64, power: i64) -> i64:
    return make(negative(x), exponent(x) + power, x & FRACTION)


def aligned(x: i64, power: i64) -> i64:
    """The signed fraction that x has at a higher exponent. Bits shifted out are lost."""
    shift = power - exponent(x)
    magnitude = (x & FRACTION) >> shift if shift < 24 else i64(0)
    return -magnitude if negative(x) else magnitude


def from_fixed(value: i64, point: i64) -> i64:
    """value / 2^point"""
    return make(value < 0, 24 - point, -value if value < 0 else value)


def whole_part(x: i64) -> i64:
    """Rounded toward zero. The exponent is below 63."""
    if exponent(x) <= 24:
        return aligned(x, 24)
    return aligned(x, exponent(x)) * (i64(1) << exponent(x) - 24)


def add(b: i64, a: i64) -> i64:
    if a == 0 or b == 0:
        return a | b
    power = max(exponent(b), exponent(a))
    return from_fixed(aligned(b, power) + aligned(a, power), 24 - power)


def subtract(b: i64, a: i64) -> i64:
    return add(b, negate(a))


def multiply(b: i64, a: i64) -> i64:
    """The product is cut to 24 bits before it is normalised."""
    product = (b & FRACTION) * (a & FRACTION) >> 24
    return make(negative(b ^ a), exponent(b) + exponent(a), product)


def divide(b: i64, a: i64) -> i64:
    """The quotient has 23 bits after the point before it is normalised. A is not zero."""
    quotient = ((b & FRACTION) << 23) // (a & FRACTION)
    return make(negative(b ^ a), exponent(b) - exponent(a) + 1, quotient)
