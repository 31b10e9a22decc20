"""Times a step of slipwalk.Simulation from Python against MuJoCo's mj_step, and on one thread against two.

    python benchmarks/simulation/speed.py SCENE.xml

The scene has a floor, and a robot whose position servos hold its first keyframe, as MuJoCo Menagerie's G1 does. In both
simulators it stands, with the same gains, at steps of 1 ms.
"""

import statistics
import sys
import threading
import time
from typing import Callable

import mujoco
import slipwalk

STEP = 0.001
STEPS = 500
ROUNDS = 60


def ours(path: str, model: mujoco.MjModel, sensors: str) -> Callable[[], None]:
    scenario = slipwalk.Scenario("duration = 3600", [f"robot.file={path}", f"sensors.kind={sensors}"])
    simulation = slipwalk.Simulation(scenario)
    simulation.reset(joints=model.key_qpos[0, 7:])
    command = slipwalk.JointCommand(model.key_ctrl[0], 0, model.actuator_gainprm[:, 0], -model.actuator_biasprm[:, 2])

    def run() -> None:
        for _ in range(STEPS):
            simulation.step(command)
    return run


def theirs(model: mujoco.MjModel) -> Callable[[], None]:
    data = mujoco.MjData(model)
    mujoco.mj_resetDataKeyframe(model, data, 0)

    def run() -> None:
        for _ in range(STEPS):
            mujoco.mj_step(model, data)
    return run


def timed(*runs: Callable[[], None]) -> float:
    """The microseconds a step, with each run on a thread of its own."""
    threads = [threading.Thread(target=run) for run in runs]
    start = time.perf_counter()
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return 1e6 * (time.perf_counter() - start) / (STEPS * len(runs))


def main(path: str) -> None:
    model = mujoco.MjModel.from_xml_path(path)
    model.opt.timestep = STEP
    reference, exact, onboard = theirs(model), ours(path, model, "exact"), ours(path, model, "onboard")
    second = ours(path, model, "onboard")

    # They take turns, so that each round's ratios are of the same machine.
    rounds = [(timed(reference), timed(exact), timed(onboard), timed(onboard, second)) for _ in range(ROUNDS)]
    times = [statistics.median(column) for column in zip(*rounds)]
    print(f"mj_step of MuJoCo {mujoco.__version__}: {times[0]:.1f} us")
    for column, base, name in ((1, 0, "Exact sensors"), (2, 0, "Onboard sensors"), (3, 2, "Those on two threads")):
        ratio = statistics.median(each[base] / each[column] for each in rounds)
        print(f"{name}: {times[column]:.1f} us, {ratio:.2f} times as fast as {'one thread' if base else 'mj_step'}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
