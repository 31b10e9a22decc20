"""Walking on a robot's own sensors, and those sensors and the estimator alone."""

import math
from ctypes import c_uint32
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _structs
from ._arrays import row
from ._controller import _OfRobot
from ._errors import InputError
from ._native import library
from ._robot import Robot, RobotState, state_struct
from ._scenario import Scenario
from ._simulation import _PARTS, JointCommand, Reading
from ._types import Mode, Status, StopCause

_MODES = get_args(Mode)
_STOP_CAUSES = (None, *get_args(StopCause))


@dataclass(frozen=True, eq=False)
class Estimate:
    """A robot's state as its own sensors show it, in the scenario's frame. The arrays are yours to keep."""

    q: NDArray[np.float64]
    """The positions, as MuJoCo's qpos."""
    v: NDArray[np.float64]
    """The velocities, as MuJoCo's qvel."""
    left_load: float
    """The ground's upward force on the left foot, N."""
    right_load: float


class OnboardController(_OfRobot):
    """Runs a scenario's robot.file from switch-on to a safe stop, on its IMU, encoders and drives' torques.

    Any thread may steer it, give it a map, stop it or reset it.
    """

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario, library.slipwalk_onboard_create)

    @property
    def estimate(self) -> Estimate:
        """The state at the last reading that could be used."""
        return _estimate(self._handle, self.robot)

    def stop(self) -> None:
        """Goes to damping at the next reading, and stays there until reset()."""
        library.slipwalk_onboard_stop(self._handle.number)

    def reset(self, limp: bool = False) -> None:
        """Begins anew, with the scenario's commands and map. With limp, the motors stay slack until rise()."""
        library.slipwalk_onboard_reset(self._handle.number, bool(limp))

    def rise(self) -> None:
        """Lets a robot that was reset to be limp rise. One that is not about upright ignores this."""
        library.slipwalk_onboard_rise(self._handle.number)

    def update(self, reading: Reading) -> JointCommand:
        """Answers one reading. If the first shows the robot standing it walks at once, and else it rises.

        One that is not finite or not physical is dropped, with Status.BAD_OBSERVATION. Raises InputError if a part has
        another length than the robot's.
        """
        rows = np.empty((len(_PARTS), len(self.robot.motor_names)))
        addresses = {name: rows.ctypes.data + index * rows.strides[0] for index, name in enumerate(_PARTS)}
        answer = _structs.OnboardCommand(motor_count=rows.shape[1], **addresses)
        _pass(library.slipwalk_onboard_update, self._handle, self.robot, reading, answer)
        position, velocity, kp, kd, torque = rows
        return JointCommand(
            position, velocity, kp, kd, torque, Status(answer.status),
            height_reference=None if math.isnan(answer.height_reference) else answer.height_reference,
            mode=_MODES[answer.mode],
            stop_cause=_STOP_CAUSES[answer.stop_cause],
            stop_joint=self.robot.joint_names[answer.stop_joint] if answer.stop_joint >= 0 else None,
        )


class StateEstimator:
    """The OnboardController's estimator alone, for a log or for a controller of your own. It serves one walk."""

    robot: Robot
    """The scenario's robot."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.robot is None:
            raise InputError("this scenario has no robot.file, and a StateEstimator needs one")
        self.robot = scenario.robot
        self._handle = _native.Handle(library.slipwalk_estimator_create, scenario._handle.number)

    @property
    def estimate(self) -> Estimate:
        """The state at the last reading that could be used."""
        return _estimate(self._handle, self.robot)

    def update(self, reading: Reading) -> Status:
        """Takes one reading. At the first, the robot is taken to stand still at the scenario's start.

        Gives Status.BAD_OBSERVATION for one that it ignores, and Status.BAD_CLOCK for a time that it does not believe.
        """
        status = c_uint32()
        _pass(library.slipwalk_estimator_update, self._handle, self.robot, reading, status)
        return Status(status.value)


class SimulatedSensors:
    """A scenario's sensors, with their noise and delay, for a simulator of your own. They serve one walk."""

    robot: Robot
    """The scenario's robot."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.robot is None:
            raise InputError("this scenario has no robot.file, and SimulatedSensors need one")
        self.robot = scenario.robot
        self._handle = _native.Handle(library.slipwalk_sensors_create, scenario._handle.number)

    def read(self, truth: RobotState, torque: ArrayLike) -> Reading:
        """Takes the true state and the torques that the motors were last asked for, once a tick."""
        asked = row(torque, "torque", len(self.robot.motor_names))
        (position, velocity), felt = np.empty((2, len(self.robot.encoder_joints))), np.empty(asked.size)
        raw = _structs.Reading(
            position=position.ctypes.data,
            velocity=velocity.ctypes.data,
            encoder_count=position.size,
            torque=felt.ctypes.data,
            motor_count=felt.size,
        )
        library.slipwalk_sensors_read(self._handle.number, state_struct(truth, self.robot), asked.ctypes.data, raw)
        orientation, gyro, accel = np.array(raw.orientation), np.array(raw.gyro), np.array(raw.accel)
        return Reading(raw.time, orientation, gyro, accel, position, velocity, felt)


def _pass(update: Any, handle: _native.Handle, robot: Robot, reading: Reading, answer: object) -> None:
    """Calls a function with a reading, whose arrays must last until it returns."""
    position = row(reading.position, "position", len(robot.encoder_joints))
    velocity = row(reading.velocity, "velocity", len(robot.encoder_joints))
    torque = row(reading.torque, "torque", len(robot.motor_names))
    seen = _structs.Reading(
        time=reading.time,
        orientation=tuple(row(reading.orientation, "orientation", 4).tolist()),
        gyro=tuple(row(reading.gyro, "gyro", 3).tolist()),
        accel=tuple(row(reading.accel, "accel", 3).tolist()),
        position=position.ctypes.data,
        velocity=velocity.ctypes.data,
        encoder_count=position.size,
        torque=torque.ctypes.data,
        motor_count=torque.size,
    )
    update(handle.number, seen, answer)


def _estimate(handle: _native.Handle, robot: Robot) -> Estimate:
    q, v = np.empty(robot.q_count), np.empty(robot.v_count)
    raw = _structs.Estimate(q=q.ctypes.data, q_count=q.size, v=v.ctypes.data, v_count=v.size)
    library.slipwalk_estimator_state(handle.number, raw)
    return Estimate(q, v, raw.left_load, raw.right_load)
