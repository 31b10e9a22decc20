"""Scenarios, and what another simulator needs of them."""

import dataclasses
import functools
import os
from ctypes import Array, c_char_p, c_double
from typing import Iterable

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
        directory = encode(os.fspath(base_directory))
        self._handle = _native.Handle(library.slipwalk_scenario_parse, encode(text), directory, _texts(overrides))

    @classmethod
    def load(cls, path: str | os.PathLike[str], overrides: Iterable[str] = ()) -> "Scenario":
        """Reads a scenario file. Paths in it start from its folder."""
        scenario = cls.__new__(cls)
        scenario._handle = _native.Handle(library.slipwalk_scenario_load, encode(os.fspath(path)), _texts(overrides))
        return scenario

    @property
    def world(self) -> World:
        """The true robot, the control rate and the commanded gait."""
        world = _structs.World()
        library.slipwalk_scenario_world(self._handle.number, world)
        return World(**{field.name: getattr(world, field.name) for field in dataclasses.fields(World)})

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
    """The overrides as a C array that ends in a null pointer. A lone string is one override."""
    if isinstance(overrides, str):
        overrides = [overrides]
    items = [*map(encode, overrides), None]
    array_type = c_char_p * len(items)
    return array_type(*items)
