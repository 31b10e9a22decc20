"""Whole walks, in the simulator that a scenario names."""

from dataclasses import dataclass, field
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray

from . import _native, _structs
from ._native import library
from ._scenario import Scenario
from ._types import Outcome, Status, Summary

_LIMIT_KEYS = {
    Status.SLOWED_BY_INPUT: "robot.input_max",
    Status.SLOWED_BY_FOOT_SPEED: "robot.foot_speed_max",
    Status.SLOWED_BY_REACH: "gait.height",
    Status.SLOWED_BY_FRICTION: "map.friction",
    Status.SLOWED_BY_SLOPE: "terrain",
    Status.UNKNOWN_AHEAD: "map",
}


@dataclass(frozen=True, eq=False)
class Walk:
    """A finished walk. Its arrays are views of the library's memory, which lasts as long as any of them does."""

    summary: Summary
    trajectory: dict[str, NDArray[np.float64]]
    """The columns of trajectory.csv: a row for every record_every ticks."""
    steps: dict[str, NDArray[np.float64]]
    """The columns of steps.csv: a row for each touchdown. "leg" is 0 for the left and 1 for the right."""
    joints: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    """The columns of joints.csv: t, q, v and the torques. It is empty for the spring-mass model."""


def walk(scenario: Scenario) -> Walk:
    """Simulates a scenario. A fall is an outcome, not an error. Other threads run meanwhile."""
    handle = _native.Handle(library.slipwalk_walk_run, scenario._handle.number)
    has_robot = scenario.robot is not None
    return Walk(
        summary=_summary(handle, has_robot),
        trajectory=_columns(handle, library.slipwalk_walk_trajectory),
        steps=_columns(handle, library.slipwalk_walk_steps),
        joints=_columns(handle, library.slipwalk_walk_joints) if has_robot else {},
    )


class _Memory:
    """Shows NumPy a table in place, and keeps its walk alive."""

    def __init__(self, owner: _native.Handle, table: _structs.Table) -> None:
        self.owner = owner
        read_only = False
        self.__array_interface__ = {
            "version": 3,
            "shape": (table.columns, table.rows),
            "typestr": np.dtype(np.float64).str,
            "data": (table.values, read_only),
        }


def _columns(handle: _native.Handle, read: Any) -> dict[str, NDArray[np.float64]]:
    table = _structs.Table()
    read(handle.number, table)
    names = [table.names[i].decode() for i in range(table.columns)]
    columns = np.asarray(_Memory(handle, table))
    return dict(zip(names, columns))


def _summary(handle: _native.Handle, has_robot: bool) -> Summary:
    raw = _structs.Summary()
    library.slipwalk_walk_summary(handle.number, raw)
    violations = _structs.VIOLATIONS.split() + (["self_collision"] if has_robot else [])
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
    )
