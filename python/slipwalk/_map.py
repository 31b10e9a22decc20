"""The ground that a controller is told of during a walk."""

from ctypes import POINTER, c_double, pointer
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _structs
from ._arrays import doubles
from ._errors import InputError

Outside = Literal["level", "unknown"]

_OUTSIDE_CODES = {None: 0, "level": 1, "unknown": 2}


@dataclass(frozen=True, eq=False)
class Grid:
    """Heights on a regular grid: heights[j, i] lies at x = origin[0] + i cell_size[0], y = origin[1] + j cell_size[1].

    So rows run along x, and the first has the least y, as with numpy.meshgrid(x, y). Pass heights.T for an array that
    is indexed [x, y], and heights[::-1] for an image whose top is north.
    """

    heights: ArrayLike
    """In metres, of any real dtype and any order in memory. NaN and masked values are unknown ground."""
    cell_size: ArrayLike
    """The distance between samples, m: one number, or one along x and one along y."""
    origin: ArrayLike = (0.0, 0.0)
    """The x and y of heights[0, 0], m."""


@dataclass(frozen=True, eq=False)
class Profile:
    """Ground that is the same at every y: straight between its points, and vertical where an x repeats."""

    x: ArrayLike
    z: ArrayLike


def to_struct(
    ground: Grid | Profile, uncertainty: float | None, friction: float | None, outside: Outside | None
) -> _structs.Map:
    """A slipwalk_map, which keeps alive the arrays that it points to."""
    if outside not in _OUTSIDE_CODES:
        raise InputError(f'outside must be "level" or "unknown", but is {outside!r}')
    struct = _structs.Map(outside=_OUTSIDE_CODES[outside], uncertainty=_given(uncertainty), friction=_given(friction))
    if isinstance(ground, Grid):
        struct.grid = _grid(ground)
    elif isinstance(ground, Profile):
        struct.profile = _profile(ground)
    else:
        raise TypeError(f"the ground must be a slipwalk.Grid or a slipwalk.Profile, not {type(ground).__name__}")
    return struct


def _grid(grid: Grid) -> _structs.Grid:
    heights = doubles(grid.heights, "grid.heights")
    if heights.ndim != 2:
        raise InputError(f"grid.heights needs rows and columns, but has the shape {heights.shape}")
    cell_size = doubles(grid.cell_size, "grid.cell_size")
    if cell_size.shape not in [(), (2,)]:
        raise InputError(f"grid.cell_size needs one number, or x and y, but has the shape {cell_size.shape}")
    origin = doubles(grid.origin, "grid.origin")
    if origin.shape != (2,):
        raise InputError(f"grid.origin needs x and y, but has the shape {origin.shape}")

    rows, columns = heights.shape
    cell_x, cell_y = np.broadcast_to(cell_size, 2)
    return _structs.Grid(_address(heights), columns, rows, cell_x, cell_y, *origin)


def _profile(profile: Profile) -> _structs.Profile:
    x = doubles(profile.x, "profile.x")
    z = doubles(profile.z, "profile.z")
    if x.ndim != 1 or z.shape != x.shape:
        raise InputError(f"a profile needs two lists of one length, but x has the shape {x.shape} and z {z.shape}")
    return _structs.Profile(_address(x), _address(z), x.size)


def _address(numbers: NDArray[np.float64]) -> Any:
    """A pointer that holds on to its array."""
    return numbers.ctypes.data_as(POINTER(c_double))


def _given(value: float | None) -> Any:
    return None if value is None else pointer(c_double(value))
