"""Controllers and simulators for two-legged robots on rough ground: the spring-mass model, or a robot from its file.

Units are SI. x is forward, y left, z up.
"""

import importlib
from types import ModuleType

from ._controller import Controller, RobotController
from ._errors import InputError, SlipwalkError
from ._export import export
from ._map import Grid, Profile
from ._onboard import Estimate, OnboardController, SimulatedSensors, StateEstimator
from ._robot import Mesh, Robot, RobotCommand, RobotState
from ._scenario import Scenario
from ._simulation import JointCommand, Reading, Simulation
from ._types import (
    Command, EstimateSummary, LegCommand, LegState, MotorSummary, Observation, Status, Summary, Vec3, World
)
from ._walk import Walk, walk

__all__ = [
    "Command", "Controller", "Estimate", "EstimateSummary", "Grid", "InputError", "JointCommand", "LegCommand",
    "LegState", "Mesh", "MotorSummary", "Observation", "OnboardController", "Profile", "Reading", "Robot",
    "RobotCommand", "RobotController", "RobotState", "Scenario", "SimulatedSensors", "Simulation", "SlipwalkError",
    "StateEstimator", "Status", "Summary", "Vec3", "Walk", "World", "export", "walk",
]


def __getattr__(name: str) -> ModuleType:
    """slipwalk.mujoco needs the mujoco package, so it is imported only when it is asked for."""
    if name != "mujoco":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(".mujoco", __name__)
