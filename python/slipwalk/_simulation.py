"""A robot's plant, sensors and referee, which you step yourself."""

import ctypes
import operator
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _structs
from ._arrays import doubles
from ._errors import InputError
from ._native import encode, library
from ._robot import Robot, RobotCommand, RobotState
from ._scenario import Scenario
from ._summary import summarise
from ._types import Mode, Status, StopCause, Summary

_PARTS = ("position", "velocity", "kp", "kd", "torque")
_POSE_LENGTH = 7
_DOUBLE = ctypes.sizeof(ctypes.c_double)
_NO_STATUS = Status(0)

# Its arguments are converted beforehand, and its result is checked by the caller.
_step = library.slipwalk_simulation_step


@dataclass(eq=False)
class Reading:
    """What a robot's own sensors say. The arrays are yours to keep."""

    time: float
    orientation: NDArray[np.float64]
    """The IMU's own quaternion, w first."""
    gyro: NDArray[np.float64]
    """In the IMU's axes, rad/s."""
    accel: NDArray[np.float64]
    """In the IMU's axes, m/s². It is 9.81 upwards at rest."""
    position: NDArray[np.float64]
    """Of the motors' joints in their order, and then of any springs'."""
    velocity: NDArray[np.float64]
    torque: NDArray[np.float64]
    """Each drive's own estimate."""


@dataclass(eq=False)
class JointCommand:
    """What the drives hold until the next tick: each applies torque + kp (position - q) + kd (velocity - v).

    A part has a number for each motor, or one for all.
    """

    position: ArrayLike = 0.0
    velocity: ArrayLike = 0.0
    kp: ArrayLike = 0.0
    kd: ArrayLike = 0.0
    torque: ArrayLike = 0.0
    status: Status = _NO_STATUS
    """What the controller has to report. The summary repeats it, and the referee never sees it."""
    height_reference: float | None = None
    """The z at which the controller holds the centre of mass, for the results. None is the gait's."""
    mode: Mode | None = None
    """What an OnboardController is doing."""
    stop_cause: StopCause | None = None
    """Why it is damping, if it is."""
    stop_joint: str | None = None
    """The joint that is to blame for that, if one is."""


class Simulation:
    """A scenario's robot in its world, in either simulator, with no controller. It begins as after reset().

    It serves one thread at a time. Other threads run during a step, so each may have its own.
    """

    robot: Robot
    """The scenario's robot."""

    def __init__(self, scenario: Scenario, *, record: bool = True) -> None:
        """With record, the walk since the last reset is kept in a temporary file, so that it can be saved."""
        if scenario.robot is None:
            raise InputError("this scenario has no robot.file, and a Simulation needs one")
        self.robot = scenario.robot
        self._handle = _native.Handle(library.slipwalk_simulation_create, scenario._handle.number, bool(record))
        motors, encoders = len(self.robot.motor_names), len(self.robot.encoder_joints)

        self._parts = tuple(np.zeros(motors) for _ in _PARTS)
        self._height = ctypes.c_double()
        self._command = _structs.JointCommand(
            motor_count=motors, **{name: part.ctypes.data for name, part in zip(_PARTS, self._parts)}
        )
        self._reports = False

        # The reading's struct and its arrays lie in one block, so that a single copy makes a Reading.
        layout = _structs.Reading
        head = ctypes.sizeof(layout) // _DOUBLE
        self._block = np.zeros(head + 2 * encoders + motors)
        starts = [field.offset // _DOUBLE for field in (layout.orientation, layout.gyro, layout.accel)]
        starts += [head, head + encoders, head + 2 * encoders]
        lengths = [4, 3, 3, encoders, encoders, motors]
        self._cut = operator.itemgetter(*(slice(start, start + length) for start, length in zip(starts, lengths)))
        self._reading = layout.from_buffer(self._block.data)
        self._reading.size, self._reading.encoder_count, self._reading.motor_count = _DOUBLE * head, encoders, motors
        addresses = [self._block.ctypes.data + _DOUBLE * start for start in starts[-3:]]
        self._reading.position, self._reading.velocity, self._reading.torque = addresses
        self._arguments = ctypes.c_uint64(self._handle.number), ctypes.byref(self._command), ctypes.byref(self._reading)
        self.reset()

    @property
    def done(self) -> bool:
        """Whether the walk has ended: at its duration, at a violation that stops it, or by a fall."""
        return bool(self._reading.done)

    @property
    def truth(self) -> RobotState:
        """The true q and v, and whether each foot touches the ground."""
        return self._state(library.slipwalk_simulation_truth)

    @property
    def q(self) -> NDArray[np.float64]:
        """The true positions, as MuJoCo's qpos."""
        return np.asarray(self.truth.q)

    @property
    def v(self) -> NDArray[np.float64]:
        """The true velocities, as MuJoCo's qvel."""
        return np.asarray(self.truth.v)

    @property
    def state(self) -> RobotState:
        """What exact sensors tell a RobotController, with their delay and noise. Onboard ones raise InputError."""
        return self._state(library.slipwalk_simulation_sensed)

    @property
    def summary(self) -> Summary:
        """The referee's verdict and the walk's figures, so far."""
        return summarise(self._handle, self.robot)

    def reset(self, seed: int | None = None, joints: ArrayLike | None = None) -> Reading:
        """Begins anew at time 0, with another seed or the scenario's.

        joints is a pose in which the robot is set down upright on the ground: the positions of a Reading, or of the
        motors alone, or else all of q after the base's. Without it the robot stands as in Scenario.initial_pose().
        """
        number = None if seed is None else ctypes.c_int64(operator.index(seed))
        if number is not None and number.value != seed:
            raise InputError(f"seed must fit in 64 bits with a sign, but is {seed}")
        pose = None if joints is None else doubles(joints, "joints")
        if pose is not None and pose.ndim != 1:
            raise InputError(f"joints must be a row of numbers, but has the shape {pose.shape}")
        address, count = (None, 0) if pose is None else (pose.ctypes.data, pose.size)
        library.slipwalk_simulation_reset(self._handle.number, number, address, count, self._reading)
        return Reading(self._reading.time, *self._cut(self._block.copy()))

    def step(self, command: JointCommand | RobotCommand) -> Reading:
        """Simulates one tick, and gives the reading after it. Of a RobotCommand, the drives get the torques.

        Raises InputError, and changes nothing, if a part has a wrong length or is not finite, if a gain is negative,
        or if the walk is done. It raises that too if the simulation becomes unstable, which reset() mends.
        """
        if isinstance(command, RobotCommand):
            command = JointCommand(
                torque=command.torque, status=command.status, height_reference=command.height_reference
            )
        if self._reports or command.status is not _NO_STATUS or command.height_reference is not None:
            self._report(command.status, command.height_reference)

        position, velocity, kp, kd, torque = self._parts
        try:
            position[()] = command.position
            velocity[()] = command.velocity
            kp[()] = command.kp
            kd[()] = command.kd
            torque[()] = command.torque
        except (TypeError, ValueError, OverflowError) as error:
            self._refuse(command, error)

        result = _step(*self._arguments)
        if result:
            _native.raise_failure(result)
        return Reading(self._reading.time, *self._cut(self._block.copy()))

    def push(self, force: ArrayLike, duration: float = 0.1) -> None:
        """Pushes the base at its centre of mass from now on, with a force in the world's axes, N."""
        vector = doubles(force, "force")
        if vector.shape != (3,):
            raise InputError(f"force needs x, y and z, but has the shape {vector.shape}")
        library.slipwalk_simulation_push(self._handle.number, _structs.Vec3(*vector), float(duration))

    def link_poses(self) -> NDArray[np.float64]:
        """A row for each of robot.body_names: its x, y and z in the world, and its quaternion with w first."""
        poses = np.empty((len(self.robot.body_names), _POSE_LENGTH))
        library.slipwalk_simulation_link_poses(self._handle.number, poses.ctypes.data, poses.size)
        return poses

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Writes the same files and report as "slipwalk run" into a folder, and gives the report's path."""
        library.slipwalk_simulation_save(self._handle.number, encode(os.fspath(folder)))
        return Path(folder, "report.html").resolve()

    def __reduce__(self) -> NoReturn:
        self._handle.__reduce__()

    def _report(self, status: Status, height: float | None) -> None:
        self._command.status = status
        self._height.value = height or 0.0
        self._command.height_reference = None if height is None else ctypes.addressof(self._height)
        self._reports = status is not _NO_STATUS or height is not None

    def _refuse(self, command: JointCommand, error: Exception) -> NoReturn:
        """Names the part that NumPy could not take."""
        motors = len(self.robot.motor_names)
        for name in _PARTS:
            shape = doubles(getattr(command, name), f"the command's {name}").shape
            if shape not in ((), (1,), (motors,)):
                raise InputError(
                    f"the command's {name} has the shape {shape}, but must have a number for each of the {motors} "
                    "motors, or one for all"
                ) from None
        raise InputError(f"the command cannot be used: {error}") from None

    def _state(self, read: Any) -> RobotState:
        q, v = np.empty(self.robot.q_count), np.empty(self.robot.v_count)
        raw = _structs.RobotState(q=q.ctypes.data, q_count=q.size, v=v.ctypes.data, v_count=v.size)
        read(self._handle.number, raw)
        return RobotState(raw.time, q, v, bool(raw.left_contact), bool(raw.right_contact))
