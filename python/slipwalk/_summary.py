"""The figures of a walk or a simulation."""

import dataclasses
from typing import get_args

import numpy as np

from . import _native, _structs
from ._native import library
from ._robot import Robot
from ._types import EstimateSummary, MotorSummary, Outcome, Status, Summary

_LIMIT_KEYS = {
    Status.SLOWED_BY_INPUT: "robot.input_max",
    Status.SLOWED_BY_FOOT_SPEED: "robot.foot_speed_max",
    Status.SLOWED_BY_REACH: "gait.height",
    Status.SLOWED_BY_FRICTION: "map.friction",
    Status.SLOWED_BY_SLOPE: "terrain",
    Status.UNKNOWN_AHEAD: "map",
}


def summarise(handle: _native.Handle, robot: Robot | None) -> Summary:
    """Copies them."""
    raw = _structs.Summary()
    library.slipwalk_walk_summary(handle.number, raw)
    violations = _structs.VIOLATIONS.split() + (_structs.ROBOT_VIOLATIONS.split() if robot else [])
    return Summary(
        outcome=get_args(Outcome)[raw.outcome],
        clean=bool(raw.clean),
        safe_stop=bool(raw.safe_stop),
        arrived=bool(raw.arrived),
        steps=raw.steps,
        violations={name: getattr(raw, name) for name in violations},
        time=raw.time,
        distance=raw.distance,
        mean_speed=_native.optional(raw.mean_speed),
        mean_lateral_speed=_native.optional(raw.mean_lateral_speed),
        height_error_max=raw.height_error_max,
        force_min=raw.force_min,
        force_max=raw.force_max,
        input_max=raw.input_max,
        friction_needed=raw.friction_needed,
        slowed_by="robot.file" if raw.slowed_by_file else _LIMIT_KEYS.get(raw.slowed_by),
        unknown_ahead=bool(raw.unknown_ahead),
        left_waypoint=bool(raw.left_waypoint),
        off_command=bool(raw.off_command),
        off_map=bool(raw.off_map),
        standing=bool(raw.standing),
        degraded_ticks=raw.degraded_ticks,
        cost_of_transport=_native.optional(raw.cost_of_transport),
        motors=_motors(handle, robot) if robot else (),
        unjudged=robot.unjudged if robot else (),
        estimate=_estimate(raw),
    )


def _motors(handle: _native.Handle, robot: Robot) -> tuple[MotorSummary, ...]:
    # A slipwalk_motor_summary has the same fields, less the name.
    rows = np.empty((len(robot.motor_names), len(dataclasses.fields(MotorSummary)) - 1))
    library.slipwalk_walk_motors(handle.number, rows.ctypes.data, len(rows))
    return tuple(MotorSummary(name, *row) for name, row in zip(robot.motor_names, rows.tolist()))


def _estimate(raw: _structs.Summary) -> EstimateSummary | None:
    velocity_rms = _native.optional(raw.estimate_velocity_rms)
    return None if velocity_rms is None else EstimateSummary(velocity_rms, _native.optional(raw.estimate_drift))
