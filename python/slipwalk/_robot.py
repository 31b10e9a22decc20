"""A robot from its file: how its numbers are laid out, and what goes into and comes out of its controller."""

import math
from ctypes import c_size_t
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native, _structs
from ._arrays import row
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
    encoder_joints: NDArray[np.intp] = field(default_factory=lambda: np.empty(0, np.intp))
    """The joints that a Reading measures: the motors' in their order, and then any springs'."""
    body_names: tuple[str, ...] = ()
    """The base, and then the others depth first."""
    body_parents: tuple[int, ...] = ()
    """Each body's parent, as an index into body_names. The base's is -1."""
    unjudged: tuple[str, ...] = ()
    """What the referee cannot judge for lack of shapes, as sentences."""
    body_masses: tuple[float, ...] = ()
    """As the controller takes them, kg."""
    joint_leaders: tuple[int, ...] = ()
    """For each joint, the index of the one that it is geared to follow, as a mimic does, or -1."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """A part of a robot as triangles, for drawing it."""

    body: int
    """As an index into Robot.body_names."""
    vertices: NDArray[np.float64]
    """A row for each point, in that body's frame."""
    triangles: NDArray[np.int32]
    """A row of three indices into vertices for each."""
    colour: tuple[float, float, float] | None
    """Red, green and blue from 0 to 1, if the file gives them."""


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
    """Where each motor's joint should be, rad or m."""
    velocity: NDArray[np.float64]
    """How fast it should move, rad/s or m/s."""
    status: Status
    height_reference: float
    """The z at which the controller is holding the centre of mass."""


def state_struct(state: RobotState, robot: Robot) -> _structs.RobotState:
    """A state as C takes it. It keeps its arrays alive."""
    q, v = row(state.q, "q", robot.q_count), row(state.v, "v", robot.v_count)
    return _structs.RobotState(
        time=state.time,
        q=q.ctypes.data,
        q_count=q.size,
        v=v.ctypes.data,
        v_count=v.size,
        left_contact=bool(state.left_contact),
        right_contact=bool(state.right_contact),
        arrays=(q, v),
    )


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
        encoder_joints=_constant(raw.encoder_joints[:raw.encoder_count], np.intp),
        body_names=tuple(name.decode() for name in raw.body_names[:raw.body_count]),
        body_parents=tuple(raw.body_parents[:raw.body_count]),
        unjudged=tuple(line for line in raw.unjudged.decode().split("\n") if line),
        body_masses=tuple(raw.body_masses[:raw.body_count]),
        joint_leaders=tuple(raw.joint_leaders[:joints]),
    )


def read_meshes(scenario: _native.Handle) -> list[Mesh]:
    """Copies the meshes of a scenario's robot."""
    count, raw = c_size_t(), _structs.Mesh()
    library.slipwalk_scenario_mesh_count(scenario.number, count)
    meshes = []
    for index in range(count.value):
        library.slipwalk_scenario_mesh(scenario.number, index, raw)
        red, green, blue = raw.colour
        meshes.append(Mesh(
            body=raw.body,
            vertices=np.ctypeslib.as_array(raw.vertices, (raw.vertex_count, 3)).copy(),
            triangles=np.ctypeslib.as_array(raw.triangles, (raw.triangle_count, 3)).copy(),
            colour=None if math.isnan(red) else (red, green, blue),
        ))
    return meshes


def _constant(values: list[Any], dtype: type) -> NDArray[Any]:
    array: NDArray[Any] = np.array(values, dtype)
    array.flags.writeable = False
    return array
