"""Walks a robot in a MuJoCo model of your own, which stays as it is. This needs the mujoco package, version 3."""

from ._driver import Driver
from ._load import load

__all__ = ["Driver", "load"]
