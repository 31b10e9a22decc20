"""A robot from its file: how its numbers are laid out, and what goes into and comes out of its controller."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _structs
from ._native import library
from ._types import Status, Vector


@dataclass(frozen=True, eq=False)
class Robot:
    """How a robot's numbers are laid out. q and v are MuJoCo's qpos and qvel for the same file."""

    q_count: int
    v_count: int
    joint_names: tuple[str, ...]
    """The joints after the base's, in the order of q."""
    joint_q: NDArray[np.intp]
    """Where each joint begins in q. A ball has 4 numbers there, and any other joint has one."""
    joint_v: NDArray[np.intp]
    """Where each joint begins in v. A ball has 3 numbers there."""
    motor_names: tuple[str, ...]
    """In the order of the torques: that of the file's actuators, or of q for a URDF."""
    motor_joints: NDArray[np.intp]
    """The joint that each motor drives. So q[joint_q[motor_joints]] has the motors' positions."""
    torque_min: NDArray[np.float64]
    torque_max: NDArray[np.float64]
    feet: tuple[str, str]
    """The names of the left foot's body and the right's."""


@dataclass(frozen=True, eq=False)
class RobotState:
    """What a robot's controller is told at each tick. Contiguous arrays of float64 are read in place."""

    time: float
    q: Vector
    """The base's place and quaternion (w, x, y, z), and then the joints."""
    v: Vector
    """The base's velocity in the world's axes, its angular one in its own, and then the joints."""
    left_contact: bool
    """Whether the foot touches the ground. It is a bare switch, and may bounce."""
    right_contact: bool


@dataclass(frozen=True, eq=False)
class RobotCommand:
    """Its answer, to be held until the next tick. The arrays have a number for each motor, and are yours to keep."""

    torque: NDArray[np.float64]
    """At the joints, after any gear, N m or N. Always finite and within the limits."""
    position: NDArray[np.float64]
    """Where each motor's joint should be at the next tick, rad or m."""
    velocity: NDArray[np.float64]
    """How fast it should move then, rad/s or m/s."""
    status: Status
    height_reference: float
    """The z at which the controller is holding the centre of mass."""


def describe(scenario: _native.Handle) -> Robot | None:
    """Copies the layout of a scenario's robot. None for the spring-mass model."""
    raw = _structs.Robot()
    library.slipwalk_scenario_robot(scenario.number, raw)
    if raw.q_count == 0:
        return None
    joints, motors = raw.joint_count, raw.motor_count
    return Robot(
        q_count=raw.q_count,
        v_count=raw.v_count,
        joint_names=tuple(name.decode() for name in raw.joint_names[:joints]),
        joint_q=_constant(raw.joint_q[:joints], np.intp),
        joint_v=_constant(raw.joint_v[:joints], np.intp),
        motor_names=tuple(name.decode() for name in raw.motor_names[:motors]),
        motor_joints=_constant(raw.motor_joints[:motors], np.intp),
        torque_min=_constant(raw.torque_min[:motors], np.float64),
        torque_max=_constant(raw.torque_max[:motors], np.float64),
        feet=(raw.left_foot.decode(), raw.right_foot.decode()),
    )


def _constant(values: list[Any], dtype: type) -> NDArray[Any]:
    array: NDArray[Any] = np.array(values, dtype)
    array.flags.writeable = False
    return array
