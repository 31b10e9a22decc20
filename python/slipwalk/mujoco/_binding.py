"""Finds a robot in a MuJoCo model by its names, and converts between their states."""

from typing import Any, Iterable

import mujoco  # type: ignore[import]
import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .._robot import Robot

Array = NDArray[np.float64]

_BASE_Q, _BASE_V = 7, 6

# A ray begins this far above its point, m, and goes on this far beyond each surface that it meets.
_SKY, _THROUGH = 100.0, 1e-6
_DOWN = np.array([0, 0, -1.0])

# Newton's steps that place a base on any six joints. A free joint needs one.
_PLACING_STEPS = 20


def ground_geoms(model: Any) -> list[int]:
    """The geoms that are fixed to the world."""
    return [geom for geom in range(model.ngeom) if model.body_weldid[model.geom_bodyid[geom]] == 0]


def can_touch(model: Any, some: Iterable[int], others: Iterable[int]) -> bool:
    """Whether any geom of one kind collides with any of another, by their masks or by a pair."""
    first, second = list(some), list(others)
    types, affinities = (
        [np.bitwise_or.reduce(mask[geoms]) for geoms in (first, second)]
        for mask in (model.geom_contype, model.geom_conaffinity)
    )
    pairs = [*zip(model.pair_geom1, model.pair_geom2), *zip(model.pair_geom2, model.pair_geom1)]
    by_mask = types[0] & affinities[1] or types[1] & affinities[0]
    return bool(by_mask) or any(a in first and b in second for a, b in pairs)


class Binding:
    """Where a robot's base, joints and feet are in a model. Other bodies may come before it, or after."""

    def __init__(self, model: Any, robot: Robot, prefix: str) -> None:
        self.model, self.robot, self._prefix = model, robot, prefix
        self.bodies = [self._find(mujoco.mjtObj.mjOBJ_BODY, name) for name in robot.body_names]
        """The id of each of the robot's bodies, or -1 where MuJoCo has fused it away."""
        self.joints = [self._find(mujoco.mjtObj.mjOBJ_JOINT, name) for name in robot.joint_names]
        """The id of each of its joints."""
        self.base = self._find_base()
        self.other_joints = self._match_unnamed()
        """The ids of the joints below the base that only the model has."""

        q_ends, v_ends = [*robot.joint_q[1:], robot.q_count], [*robot.joint_v[1:], robot.v_count]
        self._q = _runs(model.jnt_qposadr[self.joints], q_ends - robot.joint_q)
        self._v = _runs(model.jnt_dofadr[self.joints], v_ends - robot.joint_v)
        self._scratch = mujoco.MjData(model)
        self._jacobian = np.zeros((_BASE_V, model.nv))
        self._own = model.body_rootid[model.geom_bodyid] == model.body_rootid[self.base]
        self._own &= model.body_weldid[model.geom_bodyid] != 0
        self.feet = [self._foot_geoms(name) for name in robot.feet]
        """For the left foot and the right, whether each geom is of it."""
        sole = np.flatnonzero(self.feet[0])
        self._floors = {geom for geom in np.flatnonzero(~self._own) if can_touch(model, sole, [geom])}

    def state(self, data: Any) -> tuple[Array, Array]:
        """q and v. After mj_step the data's own poses are a step old, so the base's is worked out anew."""
        place, quaternion = self._pose_base(data.qpos)
        linear, angular = np.split(self._jacobian @ data.qvel, 2)
        spin = self._scratch.xmat[self.base].reshape(3, 3).T @ angular
        q = np.concatenate((place, quaternion, data.qpos[self._q]))
        return q, np.concatenate((linear, spin, data.qvel[self._v]))

    def place(self, data: Any, q: Array) -> None:
        """Puts the robot into a pose, at rest."""
        data.qpos[self._q] = q[_BASE_Q:]
        data.qvel[self._v] = 0
        turn, inverse, error = np.empty(4), np.empty(4), np.empty(_BASE_V)
        for _ in range(_PLACING_STEPS):
            place, quaternion = self._pose_base(data.qpos)
            error[:3] = q[:3] - place
            mujoco.mju_negQuat(inverse, quaternion)
            mujoco.mju_mulQuat(turn, q[3:_BASE_Q], inverse)
            mujoco.mju_quat2Vel(error[3:], turn, 1)
            mujoco.mj_integratePos(self.model, data.qpos, np.linalg.pinv(self._jacobian) @ error, 1)
        data.qvel[self._jacobian.any(axis=0)] = 0

    def touches(self, data: Any) -> tuple[bool, bool]:
        """Whether something other than the robot presses on each foot. A contact in a gap bears no force."""
        pressing = data.contact.geom[(data.contact.efc_address >= 0) & (data.contact.geom >= 0).all(axis=1)]
        outer = pressing[~self._own[pressing].all(axis=1)]
        return bool(self.feet[0][outer].any()), bool(self.feet[1][outer].any())

    def floor_under(self, data: Any, point: Array) -> float | None:
        """The z of the first other geom below a point that the feet collide with, once the data's poses are fresh.

        Within such a geom it is the point's own. To tell that, the ray comes from far above, and notes what it enters.
        """
        start, geom, entered = point - _SKY * _DOWN, np.zeros(1, np.int32), set[int]()
        while (distance := mujoco.mj_ray(self.model, data, start, _DOWN, None, 1, -1, geom)) >= 0:
            start[2] -= distance
            if geom[0] in self._floors:
                if start[2] < point[2]:
                    return float(point[2] if entered else start[2])
                entered ^= {int(geom[0])}
            start[2] -= _THROUGH
        return float(point[2]) if entered else None

    def _find(self, kind: Any, name: str) -> int:
        return int(mujoco.mj_name2id(self.model, kind, self._prefix + name))

    def _find_base(self) -> int:
        model, name = self.model, self._prefix + self.robot.body_names[0]
        roots = {int(model.body_rootid[model.jnt_bodyid[joint]]) for joint in self.joints if joint >= 0}
        if not roots:
            example = self._prefix + self.robot.joint_names[0]
            raise InputError(
                f'this model has none of the joints of robot.file, such as "{example}"; '
                "if the robot was attached with a prefix, give that"
            )

        # A base without a name in its file has one of Slipwalk's making, and is the root of its tree.
        base = self.bodies[0] if self.bodies[0] >= 0 else min(roots)
        dofs, body = 0, base
        while body > 0:
            dofs, body = dofs + model.body_dofnum[body], model.body_parentid[body]
        if dofs != _BASE_V:
            raise InputError(
                f'the base "{name}" cannot move freely in this model, so it cannot walk; '
                "give it a free joint, as slipwalk.mujoco.load does"
            )
        return base

    def _match_unnamed(self) -> list[int]:
        """Joints without a name are matched in their order, which is the same in both. Returns those left over."""
        model = self.model
        below = [
            joint for joint in range(model.njnt)
            if model.body_rootid[model.jnt_bodyid[joint]] == model.body_rootid[self.base]
            and model.jnt_bodyid[joint] > self.base
        ]
        unnamed = [joint for joint in below if not model.joint(joint).name]
        missing = [index for index, joint in enumerate(self.joints) if joint < 0]
        if len(missing) > len(unnamed):
            names = ", ".join(f'"{self._prefix}{self.robot.joint_names[index]}"' for index in missing)
            raise InputError(f"this model lacks joints that robot.file has: {names}")
        for index, joint in zip(missing, unnamed):
            self.joints[index] = joint
        return [joint for joint in below if joint not in self.joints]

    def _foot_geoms(self, name: str) -> NDArray[np.bool_]:
        """A foot is all that is welded to its body, and what hangs from that, such as a toe."""
        model, index = self.model, self.robot.body_names.index(name)
        while index > 0 and self.bodies[index] < 0:
            index = self.robot.body_parents[index]
        is_foot = model.body_weldid == model.body_weldid[self.bodies[index]]
        for body in range(1, model.nbody):
            is_foot[body] |= is_foot[model.body_parentid[body]]
        of_foot: NDArray[np.bool_] = is_foot[model.geom_bodyid]
        return of_foot

    def _pose_base(self, qpos: Array) -> tuple[Array, Array]:
        """The base's place and quaternion at some positions. It leaves the Jacobian of its origin there."""
        self._scratch.qpos[:] = qpos
        mujoco.mj_kinematics(self.model, self._scratch)
        mujoco.mj_comPos(self.model, self._scratch)
        mujoco.mj_jacBody(self.model, self._scratch, self._jacobian[:3], self._jacobian[3:], self.base)
        return self._scratch.xpos[self.base], self._scratch.xquat[self.base]


def _runs(starts: Iterable[int], lengths: Iterable[int]) -> NDArray[np.intp]:
    return np.array([start + offset for start, length in zip(starts, lengths) for offset in range(length)], np.intp)
