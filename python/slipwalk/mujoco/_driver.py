"""Runs a scenario's controller on a user's MjModel and MjData."""

import math
import warnings
from typing import Any

import mujoco  # type: ignore[import]
import numpy as np

from .._controller import RobotController
from .._errors import InputError
from .._map import Grid
from .._onboard import OnboardController, SimulatedSensors
from .._robot import RobotCommand, RobotState
from .._scenario import Scenario
from .._simulation import JointCommand
from ._actuators import Actuators
from ._binding import Array, Binding
from ._differences import differences
from ._scan import scan

# The drives' gains are made for a loop of at most this period, s. A slower one would ring with them.
_LOOP_PERIOD = 0.002

# The most cells along a scan's side. That many take some seconds.
_SCAN_CELLS_MAX = 1000


class Driver:
    """Walks a scenario's robot in a model, which it finds there by its joints' names and never changes.

    With sensors.kind = "onboard" the controller gets an IMU, encoders and torques, with the scenario's noise and delay.
    Otherwise it is told the truth. It ticks every so many of the model's steps, as near to control_rate as those allow.
    The model is the world, so the scenario's [plant] and [[push]] do nothing, and its ground is only the map.
    """

    controller: OnboardController | RobotController
    """Steer it, or give it maps. A walk that begins anew gets a new one."""
    command: JointCommand | RobotCommand | None
    """Its last answer, with its status."""
    differences: tuple[str, ...]
    """Where the model is not the robot that the controller knows, as sentences. Each is also given as a warning."""
    _last_tick: float

    def __init__(self, model: Any, data: Any, scenario: Scenario, *, prefix: str = "") -> None:
        """prefix is what the model has before each name of robot.file. Raises InputError if it lacks the robot."""
        if scenario.robot is None:
            raise InputError("this scenario has no robot.file; give it the file that the model was made from")
        self._model, self._data, self._robot = model, data, scenario.robot
        self._binding = Binding(model, self._robot, prefix)
        joints = [self._binding.joints[joint] for joint in self._robot.motor_joints]
        self._q, self._v = model.jnt_qposadr[joints], model.jnt_dofadr[joints]
        self._actuators = Actuators(model, joints)

        asked, step = scenario.world.control_rate, float(model.opt.timestep)
        self._tick = step * max(round(1 / (asked * step)), 1)
        is_as_asked = math.isclose(self._tick * asked, 1)
        self._scenario = scenario if is_as_asked else scenario._changed(f"control_rate={1 / self._tick!r}")

        self.differences = tuple(differences(self._binding))
        for sentence in self.differences:
            warnings.warn(sentence, stacklevel=2)
        self._begin()

    def set_initial_pose(self) -> None:
        """Stands the robot at the scenario's start, on the model's own floor. If it has walked, it begins anew."""
        q = self._scenario.initial_pose()
        self._binding.place(self._data, q)
        mujoco.mj_forward(self._model, self._data)
        if (floor := self._binding.floor_under(self._data, q[:3])) is not None:
            q[2] += floor - self._scenario.ground_height(q[0], q[1])
            self._binding.place(self._data, q)
            mujoco.mj_forward(self._model, self._data)
        if self.command is not None:
            self._begin()

    def control(self) -> None:
        """Reads the data and writes its ctrl. Call it before every mj_step, since it is also the drives' own loop."""
        time, half_step = self._data.time, 0.5 * self._model.opt.timestep
        if time < self._last_tick:
            self._begin()
        if self.command is None or time > self._last_tick + self._tick - half_step:
            self._last_tick, self.command = time, self._answer()
        self._torque = np.clip(self._drive(self.command), self._robot.torque_min, self._robot.torque_max)
        self._actuators.apply(self._data, self._torque)

    def scan(self, reach: float = 2, cell_size: float = 0.04) -> Grid:
        """What a height scanner sees of the scene from above, within reach of the robot along x and y, m.

        It is in the controller's frame, which may have drifted, and so ready for controller.update_map. A place without
        ground is unknown. It casts a ray for each cell.
        """
        if not (0 < cell_size <= reach <= 0.5 * _SCAN_CELLS_MAX * cell_size):
            raise InputError(f"reach must be 1 to {_SCAN_CELLS_MAX // 2} times cell_size, which must be above zero")
        true, _ = self._binding.state(self._data)
        seen = true
        if isinstance(self.controller, OnboardController):
            seen = self._scenario.initial_pose() if self.command is None else self.controller.estimate.q
        return scan(self._binding, self._data, true, seen, reach, cell_size)

    def _begin(self) -> None:
        is_onboard = self._scenario.world.onboard
        self.controller = OnboardController(self._scenario) if is_onboard else RobotController(self._scenario)
        self._sensors = SimulatedSensors(self._scenario)
        self.command, self._last_tick = None, -math.inf
        self._torque = np.zeros(len(self._robot.motor_names))

    def _answer(self) -> JointCommand | RobotCommand:
        time, (q, v) = self._data.time, self._binding.state(self._data)
        if isinstance(self.controller, RobotController):
            return self.controller.update(RobotState(time, q, v, *self._binding.touches(self._data)))
        return self.controller.update(self._sensors.read(RobotState(time, q, v, False, False), self._torque))

    def _drive(self, command: JointCommand | RobotCommand) -> Array:
        if isinstance(command, RobotCommand):
            return command.torque
        share = min(_LOOP_PERIOD / self._model.opt.timestep, 1)
        spring = share * np.multiply(command.kp, command.position - self._data.qpos[self._q])
        damper = np.multiply(command.kd, command.velocity - self._data.qvel[self._v])
        torque: Array = command.torque + share * (spring + damper)
        return torque
