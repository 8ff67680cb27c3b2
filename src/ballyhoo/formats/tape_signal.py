"""The Add-On's tape signal, to and from bits.

It is biphase mark at 2400 baud: a 1 is a cycle of 2400 Hz and a 0 half a cycle of 1200 Hz. Reading
measures how far the phase turns in a bit's time, so level, polarity and phase shift do not matter.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

BAUD = 2400
WRITTEN_RATE = 48_000
BIT = 8  # samples, when reading
READ_RATE = BAUD * BIT

Samples = NDArray[np.float32]

_LOUDNESS = 23_000
# Both tones lag by this. With no lag, minimodem takes bytes of mostly ones for noise.
_PHASE = np.radians(42)
_CENTRE = 1800  # Hz, between the two tones
_BANDWIDTH = 1800  # Hz to each side
_LAG = 6  # samples over which the turn is measured; under a bit on a fast tape too
_HUM = 12 * BIT  # anything slower than this many samples is taken out
_WINDOW = 96 * BIT  # over which a signal is told from noise
_STEADY = 0.89  # the envelope's mean squared over its mean square: 1 for a tone, 0.79 for noise
_SPEED_WINDOW = 512 * BIT
_CHUNK = 64 * _SPEED_WINDOW
_LONGEST_RUN = 12  # bits; after more the clock is taken afresh
_CLOCK_GAIN = 0.4
_TRIM_GAIN = 0.005  # a modem program may round a bit's length to whole samples, but not its tones
_MOST_TRIM = 0.03 * BIT


def modulate(bits: bytes) -> Iterator[NDArray[np.int16]]:
    """The sound of the bits, each a byte of 0 or 1, in pieces."""
    turn = np.arange(WRITTEN_RATE // BAUD) * np.pi * BAUD / WRITTEN_RATE
    shapes = np.round(_LOUDNESS * np.sin([turn - _PHASE, 2 * turn - _PHASE])).astype(np.int16)
    cells = np.frombuffer(bits, np.uint8) & 1
    zeros_before = np.bitwise_xor.accumulate(cells ^ 1) ^ cells ^ 1
    for start in range(0, len(cells), _CHUNK):
        part = slice(start, start + _CHUNK)
        signs = 1 - 2 * zeros_before[part, None].astype(np.int16)
        yield (shapes[cells[part]] * signs).ravel()


def _chunks(blocks: Iterable[Samples]) -> Iterator[tuple[Samples, slice]]:
    """The sound in even chunks, each with some of its neighbours, and where in that it lies."""
    held, before = np.empty(0, np.float32), 0
    for block in blocks:
        held = np.concatenate([held, block])
        while len(held) >= before + _CHUNK + _SPEED_WINDOW:
            yield held[: before + _CHUNK + _SPEED_WINDOW], slice(before, before + _CHUNK)
            held, before = held[before + _CHUNK - _SPEED_WINDOW :], _SPEED_WINDOW
    if len(held) > before:
        yield held, slice(before, None)


def demodulate(blocks: Iterable[Samples]) -> tuple[bytes, int]:
    """The bits in sound at READ_RATE, with 1s where there is no signal, and how many had signal."""
    bits = bytearray()
    level, clock, trim, heard, start = 1, 0.0, 0.0, 0, 0
    for samples, part in _chunks(blocks):
        marks, present, speed = (values[part] for values in _listen(samples))
        heard += int(present.sum())
        edges = np.flatnonzero(np.diff(marks, prepend=bool(level)))
        lengths = BIT / speed[edges]
        for edge, length in zip((edges + start).tolist(), lengths.tolist(), strict=True):
            count = round((edge - clock) / (length + trim)) if edge > clock else 0
            late = edge - clock - count * (length + trim)
            clock = edge
            if count <= _LONGEST_RUN:
                clock -= late * (1 - _CLOCK_GAIN)
                trim += late * _TRIM_GAIN
                if abs(trim) > _MOST_TRIM:
                    trim = math.copysign(_MOST_TRIM, trim)
            bits += (b"\1" if level else b"\0") * count
            level ^= 1
        start += len(marks)
    bits += bytes([level]) * round((start - clock) / BIT)
    return bytes(bits), heard // BIT


def _mean(values: NDArray[np.generic], width: int) -> NDArray[np.float64]:
    """Over a window centred on each sample."""
    sums = np.cumsum(np.pad(values, (width // 2 + 1, (width - 1) // 2)), dtype=np.float64)
    return (sums[width:] - sums[:-width]) / width


def _baseband(samples: Samples) -> NDArray[np.complex128]:
    sound = samples - samples.mean(dtype=np.float64)
    sound -= _mean(_mean(sound, _HUM + 1), _HUM + 1)
    time = np.arange(-2 * BIT, 2 * BIT + 1) / READ_RATE
    taps = np.sinc(2 * _BANDWIDTH * time) * np.hanning(len(time))
    turns = 2 * np.pi * _CENTRE / READ_RATE * np.arange(READ_RATE // math.gcd(READ_RATE, _CENTRE))
    real, imaginary = (
        np.convolve(sound * np.resize(wave, len(sound)), taps)[2 * BIT : -2 * BIT]
        for wave in (np.cos(turns), -np.sin(turns))
    )
    band: NDArray[np.complex128] = real + 1j * imaginary
    return band


def _listen(samples: Samples) -> tuple[NDArray[np.bool_], NDArray[np.bool_], NDArray[np.float64]]:
    """For each sample: whether it is a mark, whether there is a signal, and the tape's speed."""
    band = _baseband(samples)
    envelope = np.abs(band)
    loudness = _mean(envelope, _WINDOW)
    steady = (loudness**2 > _STEADY * _mean(envelope**2, _WINDOW)) & (loudness > 1e-5)
    nearby = _mean(steady, _WINDOW)
    usual = _mean(loudness * steady, _WINDOW) / np.maximum(nearby, 1e-9)
    present = (nearby > 0) & (_mean(envelope, BIT) > 0.35 * usual)
    speed = np.ones(len(band))
    hertz = _CENTRE + np.angle(band * np.roll(band, 1).conj()) * READ_RATE / (2 * np.pi)
    measured = _mean(hertz * present, _SPEED_WINDOW)
    padded = np.pad(band, _LAG // 2)
    turned = padded[_LAG:] * padded[:-_LAG].conj()
    turned = _mean(turned.real, 3) + 1j * _mean(turned.imag, 3)
    # The speed moves the line between the tones, and the tones give the speed.
    for _ in range(3):
        drift = 2 * np.pi * _CENTRE * _LAG / READ_RATE * (speed - 1)
        marks = (turned.imag >= drift * turned.real) | ~present
        nominal = _mean(np.where(marks, BAUD, BAUD / 2) * present, _SPEED_WINDOW)
        speed = np.clip((measured + 1) / (nominal + 1), 0.8, 1.25)
    return marks, present, speed
