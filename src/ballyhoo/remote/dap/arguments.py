"""The arguments of the requests, as far as they are used. Others are ignored."""

from typing import Annotated, Literal, TypeVar

import msgspec
from msgspec import Meta

from ballyhoo.errors import BallyhooError

Count = Annotated[int, Meta(ge=0)]
Line = Annotated[int, Meta(ge=0, le=99_999_999)]


class Arguments(msgspec.Struct, rename="camel"):
    pass


A = TypeVar("A", bound=Arguments)


def parse(given: object, form: type[A]) -> A:
    try:
        return msgspec.convert(_without_nulls(given or {}), form)
    except (msgspec.ValidationError, RecursionError, UnicodeError) as error:
        raise BallyhooError(f"bad arguments: {error}".replace("$.", "")) from None


def _without_nulls(value: object) -> object:
    """Some clients write null for what they leave out."""
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    if isinstance(value, str):
        value.encode()  # JSON can hold half of a surrogate pair; a path or a message cannot
        if "\0" in value:
            raise BallyhooError(f"bad arguments: {value[:80]!r} has a null character; take it out")
    return [_without_nulls(item) for item in value] if isinstance(value, list) else value


class Initialize(Arguments):
    lines_start_at1: bool = True
    columns_start_at1: bool = True
    path_format: str = "path"
    supports_invalidated_event: bool = False
    supports_memory_event: bool = False


class Launch(Arguments):
    program: str | None = None
    machine: str | None = None
    bios: str | None = None
    plug: dict[str, str] | list[str] = []
    hz: int | None = None
    mapper: str | None = None
    symbols: str | list[str] = []
    input: str | None = None
    load_state: str | None = None
    cwd: str | None = None
    stop_on_entry: bool = False
    headless: bool = False
    ice: bool = False
    check: bool = False
    strict: bool = False
    no_debug: bool = False

    @property
    def stops_on_entry(self) -> bool:
        return self.stop_on_entry and not self.no_debug


class Restart(Arguments):
    arguments: Launch | None = None


class Step(Arguments):
    granularity: str = "line"


class Point(Arguments, kw_only=True):
    condition: str = ""
    hit_condition: str = ""
    log_message: str = ""


class LinePoint(Point, kw_only=True):
    line: Line


class FunctionPoint(Point, kw_only=True):
    name: str


class InstructionPoint(Point, kw_only=True):
    instruction_reference: str
    offset: int = 0


class DataPoint(Point, kw_only=True):
    data_id: str
    access_type: Literal["read", "write", "readWrite"] = "write"


class Source(Arguments):
    path: str = ""
    name: str = ""


class LinePoints(Arguments):
    source: Source
    breakpoints: tuple[LinePoint, ...] = ()
    lines: tuple[Line, ...] = ()


class FunctionPoints(Arguments):
    breakpoints: tuple[FunctionPoint, ...] = ()


class InstructionPoints(Arguments):
    breakpoints: tuple[InstructionPoint, ...] = ()


class DataPoints(Arguments):
    breakpoints: tuple[DataPoint, ...] = ()


class DataInfo(Arguments):
    name: str
    variables_reference: int = 0
    bytes: Count = 0
    as_address: bool = False


class StackTrace(Arguments):
    start_frame: Count = 0
    levels: Count = 0


class Variables(Arguments):
    variables_reference: int
    filter: Literal["indexed", "named"] | None = None
    start: Count = 0
    count: Count = 0


class SetVariable(Arguments):
    variables_reference: int
    name: str
    value: str


class Evaluate(Arguments):
    expression: str
    context: str = ""


class Memory(Arguments, kw_only=True):
    memory_reference: str
    offset: int = 0


class ReadMemory(Memory, kw_only=True):
    count: Count


class WriteMemory(Memory, kw_only=True):
    data: bytes
    allow_partial: bool = False


class Disassemble(Memory, kw_only=True):
    instruction_count: Annotated[int, Meta(ge=0, le=0x8000)]
    instruction_offset: int = 0
