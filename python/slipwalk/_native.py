"""The shared library, and the declarations of slipwalk.h for ctypes."""

import ctypes
import math
import sys
import weakref
from ctypes import POINTER, c_char_p, c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NoReturn

from ._errors import InputError, SlipwalkError

_VERSION = 1
_BAD_INPUT = 1
VIOLATIONS = "trip leg_strike overreach pull slip foot_speed"
Vec3 = c_double * 3


def _fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(ctypes.Structure):
    """A struct whose first field is its own size."""

    def __init__(self, *values: object) -> None:
        super().__init__(ctypes.sizeof(self), *values)


class LegState(ctypes.Structure):
    _fields_ = [("contact", c_int32), ("foot", Vec3), *_fields(c_double, "rest_length rest_rate")]


class Observation(Sized):
    _fields_ = [("size", c_uint32), ("time", c_double), *_fields(Vec3, "position velocity"), *_fields(LegState, "left right")]


class LegCommand(ctypes.Structure):
    _fields_ = [("input", c_double), *_fields(Vec3, "aim aim_rate"), *_fields(c_int32, "swinging expects_contact")]


class Command(Sized):
    _fields_ = [
        *_fields(c_uint32, "size status"),
        *_fields(LegCommand, "left right"),
        *_fields(c_double, "height_reference tube_low tube_high"),
    ]


class World(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_double, "duration control_rate mass stiffness damping leg_min leg_max input_max friction speed height step_width"),
    ]


class Summary(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_int32, f"outcome clean safe_stop arrived steps {VIOLATIONS}"),
        *_fields(c_double, "time distance mean_speed mean_lateral_speed height_error_max force_min force_max input_max friction_needed"),
    ]


class Table(Sized):
    _fields_ = [("size", c_uint32), *_fields(c_size_t, "rows columns"), ("names", POINTER(c_char_p)), ("values", c_void_p)]


def _load() -> ctypes.CDLL:
    path = Path(__file__).parent / "lib" / ("libslipwalk" + {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so"))
    if not path.exists():
        raise ImportError(f"{path} is missing. Build and install the package with: pip install ./python")
    loaded = ctypes.CDLL(str(path))
    if loaded.slipwalk_version() < _VERSION:
        raise ImportError(f"{path} is older than this package.")
    loaded.slipwalk_last_error.restype = c_char_p

    handle, made, texts, number = c_uint64, POINTER(c_uint64), POINTER(c_char_p), POINTER(c_double)
    signatures: dict[str, list[Any]] = {
        "free": [handle],
        "scenario_parse": [c_char_p, c_char_p, texts, made],
        "scenario_load": [c_char_p, texts, made],
        "scenario_world": [handle, POINTER(World)],
        "scenario_ground_height": [handle, c_double, c_double, number],
        "scenario_initial_observation": [handle, POINTER(Observation)],
        "controller_create": [handle, made],
        "controller_update": [handle, POINTER(Observation), POINTER(Command)],
        "controller_steer": [handle, number, number, number],
        "walk_run": [handle, made],
        "walk_summary": [handle, POINTER(Summary)],
        "walk_trajectory": [handle, POINTER(Table)],
        "walk_steps": [handle, POINTER(Table)],
    }
    for name, arguments in signatures.items():
        function = getattr(loaded, f"slipwalk_{name}")
        function.argtypes, function.restype, function.errcheck = arguments, c_int32, _raise_failure
    return loaded


def _raise_failure(result: int, *_: object) -> None:
    if result != 0:
        raise (InputError if result == _BAD_INPUT else SlipwalkError)(library.slipwalk_last_error().decode())


library = _load()


class Handle:
    """Owns something in the library, and frees it when it is collected."""

    def __init__(self, make: Any, *arguments: object) -> None:
        made = c_uint64()
        make(*arguments, made)
        self.number = made.value
        # Exit handlers may still read a walk's arrays.
        weakref.finalize(self, library.slipwalk_free, self.number).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("A Scenario or Controller cannot be copied or pickled. Make another from the scenario's text.")


def encode(text: str) -> bytes:
    """Text for C, which would take a zero byte for its end."""
    if "\0" in text:
        raise InputError("text must not hold a null character")
    return text.encode()


def optional(value: float) -> float | None:
    """C's NAN for "none" as Python's None."""
    return None if math.isnan(value) else value
