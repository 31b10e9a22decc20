"""Walks a robot in the mujoco package, from its own MJCF or URDF file or from a scene that includes it.

    python mujoco_robot.py scene.xml gait.speed=0.8 duration=20 --view

The robot must be the only thing that moves, and the ground must be level at z = 0 unless the settings describe it. In
memory, this adds a floor and a free base if the file has none, disables the actuators in favour of qfrc_applied, and
divides a tick into whole steps. It also sets solref to 5 ms and elliptic friction cones.

The file's self-collisions and loops stay as they are. Shapes that overlap by design need conaffinity="0", and a loop
of light links needs a firm solref. It notices a fall, but has no referee.
"""

import argparse
import contextlib
import math
import sys
import time
from typing import Any

import mujoco  # type: ignore[import]

import slipwalk

FRAMES_PER_SECOND = 50

# The time in which a contact gives way and recovers, s. On MuJoCo's usual 0.02, soles rock and pivot in a fast walk.
CONTACT_TIME = 0.005


def load(path: str) -> Any:
    """The file's model, with a free base and a floor if it has none."""
    spec = mujoco.MjSpec.from_file(path)
    spec.compiler.fusestatic = False  # Keeps the name of a foot on a fixed joint.
    if not any(joint.type == mujoco.mjtJoint.mjJNT_FREE for joint in spec.joints):
        spec.worldbody.first_body().add_freejoint()
    model = spec.compile()
    if not any(model.body_weldid[model.geom_bodyid] == 0):
        # The file's defaults would apply to the floor too, and may make it frictionless or let shapes through.
        plane = mujoco.mjtGeom.mjGEOM_PLANE
        spec.worldbody.add_geom(type=plane, size=[0, 0, 1], contype=255, conaffinity=255, condim=3)
        model = spec.compile()
    return model


def touches(model: Any, data: Any, foot: int) -> bool:
    """Whether a body touches the world. Bodies with no joint between them count as one."""
    pairs = model.body_weldid[model.geom_bodyid[data.contact.geom]].tolist()
    link = model.body_weldid[foot]
    return [0, link] in pairs or [link, 0] in pairs


def open_viewer(model: Any, data: Any) -> Any:
    from mujoco import viewer

    return viewer.launch_passive(model, data)


def main() -> None:
    parser = argparse.ArgumentParser(description="Walks a robot in the mujoco package.")
    parser.add_argument("file", help="a robot or a scene")
    parser.add_argument("settings", nargs="*", metavar="KEY=VALUE", help="scenario keys, such as gait.speed=0.8")
    parser.add_argument("--view", action="store_true", help="watch it in real time")
    args = parser.parse_intermixed_args()

    scenario = slipwalk.Scenario("duration = 10", [f"robot.file={args.file}", *args.settings])
    controller = slipwalk.RobotController(scenario)
    robot, world = controller.robot, scenario.world

    # The torques go straight to the joints, past the file's actuators, which may be position servos or have gears.
    model = load(args.file)
    model.opt.disableflags |= int(mujoco.mjtDisableBit.mjDSBL_ACTUATION)
    motor_dofs = robot.joint_v[robot.motor_joints]
    left, right = (model.body(name).id for name in robot.feet)

    # Firm contacts, with the same friction in every direction.
    model.geom_solref[:] = CONTACT_TIME, 1
    model.opt.cone = mujoco.mjtCone.mjCONE_ELLIPTIC

    # A tick is a whole number of steps, none longer than the file's.
    steps = math.ceil(1 / (world.control_rate * model.opt.timestep))
    model.opt.timestep = 1 / (world.control_rate * steps)

    data = mujoco.MjData(model)
    data.qpos = start = scenario.initial_pose()
    mujoco.mj_forward(model, data)

    with open_viewer(model, data) if args.view else contextlib.nullcontext() as viewer:
        began = time.monotonic()
        for tick in range(round(world.duration * world.control_rate)):
            contacts = touches(model, data, left), touches(model, data, right)
            command = controller.update(slipwalk.RobotState(data.time, data.qpos, data.qvel, *contacts))
            data.qfrc_applied[motor_dofs] = command.torque
            mujoco.mj_step(model, data, nstep=steps)

            if data.qpos[2] - scenario.ground_height(*data.qpos[:2]) < 0.5 * world.height:
                sys.exit(f"It fell after {data.time:.2f} s.")
            if viewer and tick % round(world.control_rate / FRAMES_PER_SECOND) == 0:
                if not viewer.is_running():
                    break
                viewer.sync()
                time.sleep(max(0, began + data.time - time.monotonic()))

    print(f"It walked {math.dist(start[:2], data.qpos[:2]):.2f} m in {data.time:.1f} s.")


if __name__ == "__main__":
    main()
