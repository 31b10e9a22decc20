"""Walks a robot in the mujoco package, in a scene of your own or from its bare MJCF or URDF file.

    python mujoco_robot.py scene.xml sensors.kind=onboard gait.speed=0.8 duration=20 --view

Settings are a scenario's keys. The ground is taken to be level unless they describe it. It notices a fall, but has no
referee.
"""

import argparse
import contextlib
import math
import sys
import time
from typing import Any

import mujoco  # type: ignore[import]

import slipwalk
import slipwalk.mujoco

FRAME_TIME = 0.02


def open_viewer(model: Any, data: Any) -> Any:
    from mujoco import viewer

    return viewer.launch_passive(model, data)


def main() -> None:
    parser = argparse.ArgumentParser(description="Walks a robot in the mujoco package.")
    parser.add_argument("file", help="a scene or a robot")
    parser.add_argument("settings", nargs="*", metavar="KEY=VALUE", help="scenario keys, such as gait.speed=0.8")
    parser.add_argument("--view", action="store_true", help="watch it in real time")
    args = parser.parse_intermixed_args()

    scenario = slipwalk.Scenario("duration = 10", [f"robot.file={args.file}", *args.settings])
    model = slipwalk.mujoco.load(args.file)
    data = mujoco.MjData(model)
    driver = slipwalk.mujoco.Driver(model, data, scenario)
    driver.set_initial_pose()

    base, world = data.body(driver.controller.robot.body_names[0]), scenario.world
    start = data.subtree_com[base.id].copy()
    with open_viewer(model, data) if args.view else contextlib.nullcontext() as viewer:
        began = time.monotonic()
        while data.time < world.duration and (not viewer or viewer.is_running()):
            for _ in range(math.ceil(FRAME_TIME / model.opt.timestep)):
                driver.control()
                mujoco.mj_step(model, data)

            if data.warning[mujoco.mjtWarning.mjWARN_BADQACC].number:
                sys.exit("MuJoCo became unstable. The model needs a shorter time step.")
            x, y, z = data.subtree_com[base.id]
            if z - start[2] - scenario.ground_height(x, y) + scenario.ground_height(*start[:2]) < -0.5 * world.height:
                sys.exit(f"It fell after {data.time:.2f} s.")
            if viewer:
                viewer.sync()
                time.sleep(max(0, began + data.time - time.monotonic()))

    print(f"It walked {math.dist(start[:2], data.subtree_com[base.id][:2]):.2f} m in {data.time:.1f} s.")


if __name__ == "__main__":
    main()
