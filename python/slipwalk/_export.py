"""A robot's walk as a motion clip."""

import os
from typing import Literal

from ._errors import InputError
from ._native import encode, library
from ._scenario import Scenario

_FORMATS = ("amp", "lafan")


def export(
    source: Scenario | str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    format: Literal["amp", "lafan"] | None = None,
    fps: float = 30,
    cycle: bool = False,
) -> None:
    """Writes a walk as "slipwalk export" does: that of a scenario, which is simulated, or of a folder of results.

    The format is the npz of Isaac Lab's AMP motions, or the CSV of Unitree's retargeted LAFAN1 set if out ends in .csv.
    With cycle, the clip is the steadiest stride, closed to a loop. Raises InputError if anything cannot be used.
    """
    path = os.fspath(out)
    format = format or ("lafan" if path.lower().endswith(".csv") else "amp")
    if format not in _FORMATS:
        raise InputError(f'format must be "amp" or "lafan", but is {format!r}')
    scenario, folder = (source._handle.number, None) if isinstance(source, Scenario) else (0, encode(os.fspath(source)))
    library.slipwalk_export(scenario, folder, encode(path), _FORMATS.index(format), float(fps), bool(cycle))
