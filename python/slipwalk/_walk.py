"""Whole walks, in the simulator that a scenario names."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _structs
from ._native import library
from ._scenario import Scenario
from ._summary import summarise
from ._types import Summary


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
    return Walk(
        summary=summarise(handle, scenario.robot),
        trajectory=_columns(handle, library.slipwalk_walk_trajectory),
        steps=_columns(handle, library.slipwalk_walk_steps),
        joints=_columns(handle, library.slipwalk_walk_joints) if scenario.robot else {},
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
