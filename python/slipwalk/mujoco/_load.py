"""Makes a scene of a robot's bare file."""

import os
from typing import Any

import mujoco  # type: ignore[import]

from ._binding import can_touch, ground_geoms

_EVERY_MASK = 0x7FFFFFFF
_BASE_DOFS = 6


def load(path: str | os.PathLike[str]) -> Any:
    """The MjModel of an MJCF or URDF file, with a free base and a floor added if it has none."""
    spec = mujoco.MjSpec.from_file(os.fspath(path))
    spec.compiler.fusestatic = False  # Keeps the names of links on fixed joints.
    base = max(spec.worldbody.bodies, key=_joints_below)
    if not _is_floating(base):
        base.add_freejoint()

    model = spec.compile()
    moving = [geom for geom in range(model.ngeom) if model.body_weldid[model.geom_bodyid[geom]] != 0]
    if not can_touch(model, moving, ground_geoms(model)):
        # The file's defaults would apply to the floor too, and may make it frictionless or let shapes through.
        plane = mujoco.mjtGeom.mjGEOM_PLANE
        spec.worldbody.add_geom(type=plane, size=[0, 0, 1], contype=_EVERY_MASK, conaffinity=_EVERY_MASK, condim=3)
        model = spec.compile()
    return model


def _joints_below(body: Any) -> int:
    return len(body.joints) + sum(map(_joints_below, body.bodies))


def _is_floating(body: Any) -> bool:
    """Whether a body has a joint, or a free one follows before its tree forks, as under a URDF's world link."""
    if body.joints:
        return True
    return len(body.bodies) == 1 and len(body.bodies[0].joints) > 0 and (
        body.bodies[0].joints[0].type == mujoco.mjtJoint.mjJNT_FREE or len(body.bodies[0].joints) == _BASE_DOFS
    )
