"""A height scanner in a model, which is a sensor of the robot's."""

from typing import Any

import mujoco  # type: ignore[import]
import numpy as np

from .._map import Grid
from ._binding import Array, Binding

# It sees up to this far above the base, m, and so under a ceiling or a door's lintel.
_HEADROOM = 1.0


def scan(binding: Binding, data: Any, true: Array, seen: Array, reach: float, cell_size: float) -> Grid:
    """The ground around a base, in the frame in which its true pose appears as the one seen."""
    offsets = cell_size * np.arange(-int(reach / cell_size), int(reach / cell_size) + 1)
    inverse, turn = np.empty((2, 4))
    mujoco.mju_negQuat(inverse, seen[3:7])
    mujoco.mju_mulQuat(turn, true[3:7], inverse)
    yaw = 2 * np.arctan2(turn[3], turn[0])

    # The plane is taken as the complex one, where a product turns.
    places = complex(*true[:2]) + np.exp(1j * yaw) * (offsets + 1j * offsets[:, None])
    floors = [binding.floor_under(data, np.array([at.real, at.imag, true[2] + _HEADROOM])) for at in places.flat]
    heights = np.array(floors, float).reshape(places.shape) + seen[2] - true[2]
    return Grid(heights, cell_size, origin=seen[:2] + offsets[0])
