"""Says where a model is another robot than the one that the controller knows."""

from typing import Iterator

import mujoco  # type: ignore[import]
import numpy as np

from ._binding import Binding, can_touch

# A link's mass differs from this share of the robot's. Less is rounding, or a placeholder's few grams.
_MASS_SHARE = 0.002

# The names that a sentence lists. The rest are counted.
_NAMED_MAX = 4


def differences(binding: Binding) -> Iterator[str]:
    """A sentence for each kind of difference."""
    model = binding.model
    if masses := list(_masses(binding)):
        yield (
            f"MuJoCo has other masses than Slipwalk: {_listed(masses)}. It weighs a URDF's link that has no <inertial> "
            "by its shapes, where Slipwalk takes it to be massless."
        )
    if loose := list(_loose_followers(binding)):
        yield (
            "MuJoCo does not couple these joints, which Slipwalk takes to follow another, as a URDF's <mimic> does: "
            f"{_listed(loose)}. Give each an <equality><joint>."
        )
    if others := [f'"{model.joint(joint).name or joint}"' for joint in binding.other_joints]:
        yield f"These joints move in MuJoCo, but are fixed or missing for Slipwalk: {_listed(others)}."
    elsewhere = np.flatnonzero(model.body_rootid[model.geom_bodyid] != model.body_rootid[binding.base])
    if not all(can_touch(model, np.flatnonzero(foot), elsewhere) for foot in binding.feet):
        yield "Nothing in this model collides with the feet, so the robot will fall. slipwalk.mujoco.load adds a floor."


def _masses(binding: Binding) -> Iterator[str]:
    """Links that are welded together are weighed together, since MuJoCo may have fused them."""
    model, robot = binding.model, binding.robot
    welds: list[int] = []
    for body, parent in zip([binding.base, *binding.bodies[1:]], robot.body_parents):
        welds.append(int(model.body_weldid[body]) if body >= 0 else welds[parent])
    for weld in dict.fromkeys(welds):
        ours = sum(mass for mass, own in zip(robot.body_masses, welds) if own == weld)
        theirs = model.body_mass[model.body_weldid == weld].sum()
        if abs(theirs - ours) > _MASS_SHARE * sum(robot.body_masses):
            yield f'"{model.body(weld).name}" with what is fixed to it has {theirs:.3g} kg, not {ours:.3g}'


def _loose_followers(binding: Binding) -> Iterator[str]:
    model = binding.model
    of_joints = model.eq_type == int(mujoco.mjtEq.mjEQ_JOINT)
    in_tendons = model.wrap_objid[model.wrap_type == int(mujoco.mjtWrap.mjWRAP_JOINT)]
    coupled = {*model.eq_obj1id[of_joints], *model.eq_obj2id[of_joints], *in_tendons}
    for name, joint, leader in zip(binding.robot.joint_names, binding.joints, binding.robot.joint_leaders):
        if leader >= 0 and joint not in coupled:
            yield f'"{name}"'


def _listed(items: list[str]) -> str:
    more = f"; and {len(items) - _NAMED_MAX} more" if len(items) > _NAMED_MAX else ""
    return "; ".join(items[:_NAMED_MAX]) + more
