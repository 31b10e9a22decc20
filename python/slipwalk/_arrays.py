"""A caller's numbers as C reads them."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

# NumPy's kinds of dtype that may hold real numbers: booleans, integers, floats and Python objects.
_REAL_KINDS = "biufO"


def doubles(values: ArrayLike, name: str) -> NDArray[np.float64]:
    """Doubles as C lays them out, with NaN for what is masked. An array that is so already is not copied."""
    if type(values) is np.ndarray and values.dtype == np.float64 and values.flags.carray:
        return values
    try:
        given = np.asarray(values)
        if given.dtype.kind not in _REAL_KINDS:
            raise TypeError(f"its dtype is {given.dtype}")
        numbers: NDArray[np.float64] = np.require(given, np.float64, ["C_CONTIGUOUS", "ALIGNED"])
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be an array of real numbers: {error}") from None
    if isinstance(values, np.ma.MaskedArray):
        return np.where(values.mask, np.nan, numbers).copy(order="C")
    return numbers


def row(values: ArrayLike, name: str, count: int) -> NDArray[np.float64]:
    """The same for a row whose length a robot decides."""
    numbers = doubles(values, name)
    if numbers.shape != (count,):
        raise InputError(f"{name} needs {count} numbers for this robot, but has the shape {numbers.shape}")
    return numbers
