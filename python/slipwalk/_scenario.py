"""Scenarios, and what another simulator needs of them."""

import dataclasses
import functools
import os
from ctypes import Array, c_char_p, c_double
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray

from . import _native, _structs
from ._native import encode, library
from ._robot import Mesh, Robot, describe, read_meshes
from ._types import LegState, Observation, Vec3, World


class Scenario:
    """Everything that decides a walk. It never changes, and threads may share it."""

    def __init__(
        self, text: str = "", overrides: Iterable[str] = (), *, base_directory: str | os.PathLike[str] = ""
    ) -> None:
        """Reads a scenario from its TOML text.

        Overrides are changes such as "gait.speed=0.8". Paths in the text start from base_directory, which is the
        working directory by default. Raises InputError if the text, a terrain file or an override cannot be used.
        """
        self._open(library.slipwalk_scenario_parse, [text, os.fspath(base_directory)], overrides)

    @classmethod
    def load(cls, path: str | os.PathLike[str], overrides: Iterable[str] = ()) -> "Scenario":
        """Reads a scenario file. Paths in it start from its folder."""
        scenario = cls.__new__(cls)
        scenario._open(library.slipwalk_scenario_load, [os.fspath(path)], overrides)
        return scenario

    def _open(self, read: Any, source: list[str], overrides: Iterable[str]) -> None:
        """A lone string is one override."""
        self._source = read, source, [overrides] if isinstance(overrides, str) else list(overrides)
        self._handle = _native.Handle(read, *map(encode, source), _texts(self._source[-1]))

    def _changed(self, *overrides: str) -> "Scenario":
        """Reads it again, with more overrides."""
        scenario = Scenario.__new__(Scenario)
        read, source, earlier = self._source
        scenario._open(read, source, [*earlier, *overrides])
        return scenario

    @property
    def world(self) -> World:
        """The true robot, the control rate and the commanded gait."""
        world = _structs.World()
        library.slipwalk_scenario_world(self._handle.number, world)
        values = {field.name: getattr(world, field.name) for field in dataclasses.fields(World)}
        return World(**{**values, "onboard": bool(world.onboard)})

    @functools.cached_property
    def robot(self) -> Robot | None:
        """The joints, motors and feet of robot.file. None for the spring-mass model."""
        return describe(self._handle)

    def meshes(self) -> list[Mesh]:
        """What the robot looks like: the parts that its file shows, and its collision shapes where there are none."""
        return read_meshes(self._handle)

    def ground_height(self, x: float, y: float = 0.0) -> float:
        """The true ground's height, with the noise of the scenario's seed."""
        height = c_double()
        library.slipwalk_scenario_ground_height(self._handle.number, float(x), float(y), height)
        return height.value

    def initial_observation(self) -> Observation:
        """The walker at time 0: at rest at its reference height. For a robot, its centre of mass and its soles."""
        seen = _structs.Observation()
        library.slipwalk_scenario_initial_observation(self._handle.number, seen)
        return Observation(seen.time, Vec3(*seen.position), Vec3(*seen.velocity), _leg(seen.left), _leg(seen.right))

    def initial_pose(self) -> NDArray[np.float64]:
        """q at time 0, when the robot stands at rest on the true ground. Raises InputError without robot.file."""
        q = np.empty(self.robot.q_count if self.robot else 0)
        library.slipwalk_scenario_initial_pose(self._handle.number, q.ctypes.data, q.size)
        return q


def _leg(leg: _structs.LegState) -> LegState:
    return LegState(bool(leg.contact), Vec3(*leg.foot), leg.rest_length, leg.rest_rate)


def _texts(overrides: Iterable[str]) -> "Array[c_char_p]":
    """The overrides as a C array that ends in a null pointer."""
    items = [*map(encode, overrides), None]
    array_type = c_char_p * len(items)
    return array_type(*items)
