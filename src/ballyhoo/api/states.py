"""Saving a running system, and loading a state only if it fits."""

from ballyhoo.core.state import BadState, Snapshot, capture, check, restore
from ballyhoo.errors import BallyhooError
from ballyhoo.formats.state_file import SavedState, damaged, decode_state, encode_state
from ballyhoo.machines.system import System


def snapshot(system: System) -> tuple[dict[str, int], Snapshot]:
    """The controls and the parts."""
    if system.hardware.screen is not None:
        system.hardware.screen.settle()
    if not system.running:
        for speaker in system.hardware.speakers:
            speaker.flush()  # a control, such as reset, may have made an edge since the last run
    return {control.name: control.value for control in system.hardware.controls}, capture(system)


def resume(system: System, controls: dict[str, int], parts: Snapshot) -> None:
    for control in system.hardware.controls:
        control.value = controls[control.name]
    restore(system, parts)
    system.start_run(True)


def save(kind: str, setup: dict[str, str], system: System) -> bytes:
    controls, parts = snapshot(system)
    try:
        check(system, parts)
    except BadState as field:
        # Each field of a loaded state is checked alone, so together they can lead out of range.
        raise BallyhooError(
            f"this machine cannot be saved: {field} is out of range, as after loading a state that "
            "was edited; start from another state"
        ) from None
    return encode_state(SavedState(kind, setup, controls, parts))


def load(data: bytes, name: str, kind: str, setup: dict[str, str], system: System) -> None:
    state = decode_state(data, name)
    if state.machine != kind:
        raise BallyhooError(
            f"{name}: was saved on another machine ({state.machine}, not {kind}); load it there"
        )
    for item, ours in setup.items():
        if (theirs := state.setup.get(item)) != ours:
            raise BallyhooError(
                f"{name}: was saved with another {item} ({theirs}; here: {ours}); "
                f"give the same {item} as then"
            )
    for control in system.hardware.controls:
        if not control.low <= state.controls.get(control.name, control.low - 1) <= control.high:
            raise damaged(name, f"control {control.name} is missing or out of range")
    try:
        check(system, state.parts)
    except BadState as field:
        raise damaged(name, f"{field} is missing or out of range") from None
    resume(system, state.controls, state.parts)
