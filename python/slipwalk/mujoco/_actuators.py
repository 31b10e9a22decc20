"""Makes a model's own actuators deliver given torques."""

from typing import Any

import mujoco  # type: ignore[import]
import numpy as np

from .._errors import InputError
from ._binding import Array


class Actuators:
    """Those on some joints. Each one's force, gain * ctrl + b0 + b1 * length + b2 * velocity, is solved for ctrl.

    That covers motors and position or velocity servos alike. Of several on one joint, one delivers the torque and the
    others are kept at none. A joint without any gets its torque as an applied force.
    """

    def __init__(self, model: Any, joints: list[int]) -> None:
        self._model = model
        kinds = int(mujoco.mjtTrn.mjTRN_JOINT), int(mujoco.mjtTrn.mjTRN_JOINTINPARENT)
        on_joints = [
            actuator for actuator in range(model.nu)
            if model.actuator_trntype[actuator] in kinds and model.actuator_trnid[actuator, 0] in joints
        ]
        self._ids = np.array([actuator for actuator in on_joints if self._is_enabled(actuator)], np.intp)
        for actuator in self._ids:
            self._require_affine(actuator)

        driven = model.actuator_trnid[self._ids, 0]
        self._motors = np.array([joints.index(joint) for joint in driven], np.intp)
        self._q, self._v = model.jnt_qposadr[driven], model.jnt_dofadr[driven]
        self._is_affine = model.actuator_biastype[self._ids] == int(mujoco.mjtBias.mjBIAS_AFFINE)

        # A motor is preferred, and then a position servo, since a velocity servo's range of ctrl leaves it the least.
        bias = self._is_affine[:, None] * model.actuator_biasprm[self._ids, :3]
        order = sorted(range(len(self._ids)), key=lambda i: (bias[i].any(), bias[i, 1] == 0), reverse=True)
        self._delivers = np.isin(np.arange(len(self._ids)), list({driven[i]: i for i in order}.values()))
        self._bare = np.array([motor for motor, joint in enumerate(joints) if joint not in driven], np.intp)
        self._bare_dofs = model.jnt_dofadr[joints][self._bare]

    def apply(self, data: Any, torque: Array) -> None:
        """Writes the controls for a torque at each joint. The gains are read anew, since a user may change them."""
        model, ids = self._model, self._ids
        gear, bias = model.actuator_gear[ids, 0], model.actuator_biasprm[ids]
        servo = bias[:, 0] + gear * (bias[:, 1] * data.qpos[self._q] + bias[:, 2] * data.qvel[self._v])
        force = self._delivers * torque[self._motors] / gear
        data.ctrl[ids] = (force - self._is_affine * servo) / model.actuator_gainprm[ids, 0]
        data.qfrc_applied[self._bare_dofs] = torque[self._bare]

    def _is_enabled(self, actuator: int) -> bool:
        options, group = self._model.opt, int(self._model.actuator_group[actuator])
        is_off = options.disableflags & int(mujoco.mjtDisableBit.mjDSBL_ACTUATION)
        return not is_off and not (group >= 0 and int(options.disableactuator) >> group & 1)

    def _require_affine(self, actuator: int) -> None:
        model = self._model
        is_affine = (
            model.actuator_gaintype[actuator] == int(mujoco.mjtGain.mjGAIN_FIXED)
            and model.actuator_gainprm[actuator, 0] * model.actuator_gear[actuator, 0] != 0
            and model.actuator_biastype[actuator] <= int(mujoco.mjtBias.mjBIAS_AFFINE)
            and model.actuator_dyntype[actuator] in map(int, _FOLLOWING)
        )
        if not is_affine:
            name = model.actuator(actuator).name or f"number {actuator}"
            raise InputError(f'the actuator "{name}" is no motor or servo, so it cannot be asked for a torque')


# The dynamics by which an activation follows its control.
_FOLLOWING = mujoco.mjtDyn.mjDYN_NONE, mujoco.mjtDyn.mjDYN_FILTER, mujoco.mjtDyn.mjDYN_FILTEREXACT
