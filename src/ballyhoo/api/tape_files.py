"""Tapes as files: sound, or the plain bytes."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import BinaryIO

import numpy as np

from ballyhoo.devices.add_on.tape import LONGEST_TAPE
from ballyhoo.errors import BallyhooError, BallyhooWarning
from ballyhoo.files import read_file, replacing, unwritable, write_file
from ballyhoo.formats import tape_signal

LOSSLESS = {".wav": "WAV", ".wave": "WAV", ".flac": "FLAC", ".aif": "AIFF", ".aiff": "AIFF"}
_SOUND = (*LOSSLESS, ".ogg", ".opus", ".mp3", ".m4a", ".au", ".aifc", ".caf", ".w64")
_LEADER = b"\1" * (tape_signal.BAUD // 2)  # time for a program to get ready, if the file has none
_MARGIN = b"\1" * 48
_LEAST_SIGNAL = 160  # bits; noise can pass for a signal for less than this
_RATES = range(6000, 384_001)
_MOST_CHANNELS = 32
_BLOCK = 1 << 16  # frames
_LONGEST_HEADER = 1 << 13
_UNKNOWN_LENGTH = 0x7FFF0000  # what a WAV header says when it was written to a pipe


def is_sound(name: str) -> bool:
    return PurePath(name).suffix.lower() in _SOUND


def read_tape(name: str, may_be_blank: bool) -> bytes:
    """The cells of the tape in a file."""
    if not is_sound(name) or not Path(name).is_file():
        data = read_file(name, "tape", LONGEST_TAPE)
        if data.startswith(b"RIFF") and data[8:12] == b"WAVE":
            raise BallyhooError(f"{name}: is sound, not plain bytes; end its name with .wav")
        return data
    if Path(name).stat().st_size == 0:
        return b""
    bits, heard = _best_reading(name)
    if bits and not may_be_blank and heard < min(_LEAST_SIGNAL, len(bits) // 2):
        raise BallyhooError(
            f"{name}: holds only noise or silence, and no Add-On tape signal; "
            "record it again, or add ,record to use it as a blank tape"
        )
    return _with_leader(bits, _LEADER)[:LONGEST_TAPE]


def _with_leader(bits: bytes, leader: bytes) -> bytes:
    first_space = bits.find(0)
    return bits if first_space < 0 else leader[first_space:] + bits


def _best_reading(name: str) -> tuple[bytes, int]:
    """Of the first two channels. Each is read in blocks, so a long tape needs little memory."""
    import soundfile
    import soxr

    differ = False

    def blocks(file: soundfile.SoundFile, channel: int) -> Iterator[tape_signal.Samples]:
        nonlocal differ
        resampler = soxr.ResampleStream(file.samplerate, tape_signal.READ_RATE, 1)
        ended = False
        while not ended:
            block = file.read(_BLOCK, "float32", always_2d=True)[:, :2]
            ended = not len(block)
            differ = differ or not np.array_equal(block[:, 0], block[:, -1])
            yield resampler.resample_chunk(np.nan_to_num(block[:, channel]).clip(-9, 9), ended)

    def reading(raw: BinaryIO, channel: int) -> tuple[bytes, int]:
        raw.seek(0)
        with soundfile.SoundFile(raw) as file:
            _check_shape(name, file.frames, file.samplerate, file.channels)
            return tape_signal.demodulate(blocks(file, channel))

    try:
        with Path(name).open("rb") as raw:
            _mention_if_cut_short(name, raw.read(8))
            first = reading(raw, 0)
            return max(first, reading(raw, 1), key=lambda found: found[1]) if differ else first
    except (OSError, soundfile.SoundFileError) as error:
        cause = (
            getattr(error, "error_string", None) or getattr(error, "strerror", None) or "damaged"
        )
        raise BallyhooError(
            f"{name}: cannot be read as sound ({cause.lower().rstrip('.')}); "
            "check that it is the right file, or export it again as WAV"
        ) from None


def _check_shape(name: str, frames: int, rate: int, channels: int) -> None:
    if not frames and Path(name).stat().st_size > _LONGEST_HEADER:
        raise BallyhooError(
            f"{name}: has a header that gives its sound no length, as when a recorder is cut off; "
            "mend a copy with 'sox --ignore-length'"
        )
    if frames > rate * (LONGEST_TAPE + 2 * len(_MARGIN)) // tape_signal.BAUD:
        raise BallyhooError(f"{name}: is longer than a tape's hour; cut it in parts")
    if rate not in _RATES:
        raise BallyhooError(
            f"{name}: has {rate} samples a second, too {'few' if rate < _RATES[0] else 'many'} "
            f"for a tape; record it at {_RATES[0]:,} to {_RATES[-1]:,}"
        )
    if channels > _MOST_CHANNELS:
        raise BallyhooError(
            f"{name}: has {channels} channels, more than {_MOST_CHANNELS}; export it as stereo"
        )


def _mention_if_cut_short(name: str, header: bytes) -> None:
    promised = int.from_bytes(header[4:], "little") if header.startswith(b"RIFF") else 0
    if Path(name).stat().st_size < promised < _UNKNOWN_LENGTH:
        message = f"{name}: is cut short; the tape ends where the file does"
        warnings.warn(message, BallyhooWarning, stacklevel=2)


def write_tape(name: str, cells: bytes, plain: bool) -> None:
    """The old file stays whole until the new one is."""
    if plain:
        write_file(name, cells)
        return
    import soundfile

    bits = _with_leader(cells, _MARGIN) + (b"" if cells.endswith(_MARGIN) else _MARGIN)
    kind = LOSSLESS.get(PurePath(name).suffix.lower(), "WAV")
    with replacing(name) as draft:
        path, rate = os.fsencode(draft) if os.name == "posix" else draft, tape_signal.WRITTEN_RATE
        try:
            with soundfile.SoundFile(path, "w", rate, 1, "PCM_16", format=kind) as file:
                for piece in tape_signal.modulate(bits):
                    file.write(piece)
            # libsndfile writes FLAC's last block as it closes, and keeps quiet if that fails.
            if draft.is_file() and not len(soundfile.read(path, start=-1)[0]):
                raise soundfile.SoundFileError
        except (soundfile.SoundFileError, AssertionError):  # how it reports a short write
            raise unwritable(name, OSError("the disk took only part of it")) from None
