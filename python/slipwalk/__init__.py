"""Controllers and a simulator for a two-legged spring-mass walker on rough ground.

Units are SI. x is forward, y left, z up.
"""

from ._controller import Controller
from ._errors import InputError, SlipwalkError
from ._map import Grid, Profile
from ._scenario import Scenario
from ._types import Command, LegCommand, LegState, Observation, Status, Summary, Vec3, World
from ._walk import Walk, walk

__all__ = [
    "Command", "Controller", "Grid", "InputError", "LegCommand", "LegState", "Observation", "Profile", "Scenario",
    "SlipwalkError", "Status", "Summary", "Vec3", "Walk", "World", "walk",
]
