"""The shared library, and the functions of slipwalk.h for ctypes."""

import ctypes
import math
import sys
import weakref
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NoReturn

from . import _structs
from ._errors import InputError, SlipwalkError

_VERSION = 4
_OK = 0
_BAD_INPUT = 1

_HANDLE = c_uint64
_NEW_HANDLE = POINTER(c_uint64)
_TEXTS = POINTER(c_char_p)
_NUMBER = POINTER(c_double)

# The parameters of each function that returns a slipwalk_result. A simulation's step goes without, for speed.
_SIGNATURES: dict[str, list[Any]] = {
    "free": [_HANDLE],
    "scenario_parse": [c_char_p, c_char_p, _TEXTS, _NEW_HANDLE],
    "scenario_load": [c_char_p, _TEXTS, _NEW_HANDLE],
    "scenario_world": [_HANDLE, POINTER(_structs.World)],
    "scenario_ground_height": [_HANDLE, c_double, c_double, _NUMBER],
    "scenario_initial_observation": [_HANDLE, POINTER(_structs.Observation)],
    "controller_create": [_HANDLE, _NEW_HANDLE],
    "controller_update": [_HANDLE, POINTER(_structs.Observation), POINTER(_structs.Command)],
    "controller_steer": [_HANDLE, _NUMBER, _NUMBER, _NUMBER],
    "controller_stand": [_HANDLE, c_int32],
    "controller_command": [_HANDLE, c_char_p],
    "controller_update_map": [_HANDLE, POINTER(_structs.Map)],
    "scenario_robot": [_HANDLE, POINTER(_structs.Robot)],
    "scenario_initial_pose": [_HANDLE, c_void_p, c_size_t],
    "robot_update": [_HANDLE, POINTER(_structs.RobotState), POINTER(_structs.RobotCommand)],
    "walk_run": [_HANDLE, _NEW_HANDLE],
    "walk_summary": [_HANDLE, POINTER(_structs.Summary)],
    "walk_trajectory": [_HANDLE, POINTER(_structs.Table)],
    "walk_steps": [_HANDLE, POINTER(_structs.Table)],
    "walk_joints": [_HANDLE, POINTER(_structs.Table)],
    "walk_motors": [_HANDLE, c_void_p, c_size_t],
    "simulation_create": [_HANDLE, c_int32, _NEW_HANDLE],
    "simulation_reset": [_HANDLE, POINTER(c_int64), c_void_p, c_size_t, POINTER(_structs.Reading)],
    "simulation_truth": [_HANDLE, POINTER(_structs.RobotState)],
    "simulation_sensed": [_HANDLE, POINTER(_structs.RobotState)],
    "simulation_push": [_HANDLE, _NUMBER, c_double],
    "simulation_link_poses": [_HANDLE, c_void_p, c_size_t],
    "simulation_save": [_HANDLE, c_char_p],
    "onboard_create": [_HANDLE, _NEW_HANDLE],
    "onboard_update": [_HANDLE, POINTER(_structs.Reading), POINTER(_structs.OnboardCommand)],
    "onboard_stop": [_HANDLE],
    "onboard_reset": [_HANDLE, c_int32],
    "onboard_rise": [_HANDLE],
    "sensors_create": [_HANDLE, _NEW_HANDLE],
    "sensors_read": [_HANDLE, POINTER(_structs.RobotState), c_void_p, POINTER(_structs.Reading)],
    "export": [_HANDLE, c_char_p, c_char_p, c_int32, c_double, c_int32],
    "estimator_create": [_HANDLE, _NEW_HANDLE],
    "estimator_update": [_HANDLE, POINTER(_structs.Reading), POINTER(c_uint32)],
    "estimator_state": [_HANDLE, POINTER(_structs.Estimate)],
    "scenario_mesh_count": [_HANDLE, POINTER(c_size_t)],
    "scenario_mesh": [_HANDLE, c_size_t, POINTER(_structs.Mesh)],
}


def _load() -> ctypes.CDLL:
    extension = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
    path = Path(__file__).parent / "lib" / f"libslipwalk{extension}"
    if not path.exists():
        raise ImportError(f"{path} is missing. Build and install the package with: pip install ./python")
    loaded = ctypes.CDLL(str(path))
    if loaded.slipwalk_version() < _VERSION:
        raise ImportError(f"{path} is older than this package.")

    loaded.slipwalk_last_error.restype = c_char_p
    for name, parameters in _SIGNATURES.items():
        function = getattr(loaded, f"slipwalk_{name}")
        function.argtypes = parameters
        function.restype = c_int32
        function.errcheck = raise_failure
    return loaded


def raise_failure(result: int, *_: object) -> None:
    """Turns a slipwalk_result into an exception, unless it is SLIPWALK_OK."""
    if result == _OK:
        return
    message = library.slipwalk_last_error().decode()
    if result == _BAD_INPUT:
        raise InputError(message)
    raise SlipwalkError(message)


library = _load()


class Handle:
    """Owns something in the library, and frees it when it is collected."""

    def __init__(self, make: Any, *arguments: object) -> None:
        made = c_uint64()
        make(*arguments, made)
        self.number = made.value
        finalizer = weakref.finalize(self, library.slipwalk_free, self.number)
        # Exit handlers may still read a walk's arrays.
        finalizer.atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "A Scenario, Controller or Simulation cannot be copied or pickled. Make another from the scenario's text."
        )


def encode(text: str) -> bytes:
    """Text for C, which would take a zero byte for its end."""
    if "\0" in text:
        raise InputError("text must not hold a null character")
    return text.encode()


def optional(value: float) -> float | None:
    """C's NAN for "none" as Python's None."""
    return None if math.isnan(value) else value
