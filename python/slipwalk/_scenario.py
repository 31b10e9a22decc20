"""Scenarios, and what another simulator needs of them."""

import dataclasses
import os
from ctypes import Array, c_char_p, c_double
from typing import Iterable

from . import _native
from ._native import encode, library
from ._types import LegState, Observation, Vec3, World


class Scenario:
    """Everything that decides a walk. It never changes, and threads may share it."""

    def __init__(self, text: str = "", overrides: Iterable[str] = (), *, base_directory: str | os.PathLike[str] = "") -> None:
        """Reads a scenario from its TOML text.

        Overrides are changes such as "gait.speed=0.8". Paths in the text start from base_directory, which is the
        working directory by default. Raises InputError if the text, a terrain file or an override cannot be used.
        """
        self._handle = _native.Handle(library.slipwalk_scenario_parse, encode(text), encode(os.fspath(base_directory)), _texts(overrides))

    @classmethod
    def load(cls, path: str | os.PathLike[str], overrides: Iterable[str] = ()) -> "Scenario":
        """Reads a scenario file. Paths in it start from its folder."""
        scenario = cls.__new__(cls)
        scenario._handle = _native.Handle(library.slipwalk_scenario_load, encode(os.fspath(path)), _texts(overrides))
        return scenario

    @property
    def world(self) -> World:
        """The true robot, the control rate and the commanded gait."""
        world = _native.World()
        library.slipwalk_scenario_world(self._handle.number, world)
        return World(**{field.name: getattr(world, field.name) for field in dataclasses.fields(World)})

    def ground_height(self, x: float, y: float = 0.0) -> float:
        """The true ground's height, with the noise of the scenario's seed."""
        height = c_double()
        library.slipwalk_scenario_ground_height(self._handle.number, float(x), float(y), height)
        return height.value

    def initial_observation(self) -> Observation:
        """The walker at time 0: at rest at its reference height, above its stance foot."""
        seen = _native.Observation()
        library.slipwalk_scenario_initial_observation(self._handle.number, seen)
        left, right = (LegState(bool(leg.contact), Vec3(*leg.foot), leg.rest_length, leg.rest_rate) for leg in (seen.left, seen.right))
        return Observation(seen.time, Vec3(*seen.position), Vec3(*seen.velocity), left, right)


def _texts(overrides: Iterable[str]) -> "Array[c_char_p]":
    items = [encode(item) for item in ([overrides] if isinstance(overrides, str) else overrides)]
    return (c_char_p * (len(items) + 1))(*items, None)
