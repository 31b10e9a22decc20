"""Tests of the installed package's robots.

They expect robot.toml, the tool's results for it in robot/, and what it inspects in its file as robot.json.
"""

import dataclasses
import json
import math
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

import slipwalk
from slipwalk import RobotController, RobotState, Scenario, Status

SCENARIO = Scenario.load("robot.toml")
INSPECTED = json.loads(Path("robot.json").read_text())
STANDING = RobotState(0, SCENARIO.initial_pose(), np.zeros(INSPECTED["velocities"]), True, True)
POINT_FEET = ["robot.sole=[0, 0]", "command=[]"]


class RobotTests(unittest.TestCase):
    def test_the_layout_is_the_inspected_one(self) -> None:
        robot = RobotController(SCENARIO).robot
        joints = zip(robot.joint_names, robot.joint_q, robot.joint_v)
        driven = [robot.joint_names[joint] for joint in robot.motor_joints]
        motors = zip(robot.motor_names, driven, robot.torque_min, robot.torque_max)

        self.assertEqual((robot.q_count, robot.v_count), (INSPECTED["positions"], INSPECTED["velocities"]))
        self.assertEqual(list(robot.feet), INSPECTED["feet"])
        self.assertEqual(list(joints), [(each["name"], each["q"], each["v"]) for each in INSPECTED["joints"]])
        self.assertEqual(list(motors), [tuple(each.values()) for each in INSPECTED["actuators"]])
        self.assertIsNone(Scenario().robot)

    def test_the_world_is_the_robots(self) -> None:
        world, gait = SCENARIO.world, INSPECTED["gait"]
        self.assertEqual((world.mass, world.friction), (INSPECTED["mass"] + 1.5, 0.8))
        self.assertEqual((world.height, world.step_width), (gait["height"], gait["step_width"]))
        self.assertTrue(math.isnan(world.stiffness) and math.isnan(world.input_max))

    def test_a_walk_is_the_tools_walk_and_begins_in_the_initial_pose(self) -> None:
        walk = slipwalk.walk(SCENARIO)
        joints = pd.read_csv("robot/joints.csv", float_precision="round_trip").astype(float)
        summary = json.loads(Path("robot/summary.json").read_text())
        del summary["format"], summary["name"], summary["simulator"]
        summary["motors"] = tuple(slipwalk.MotorSummary(**motor) for motor in summary["motors"])
        summary["unjudged"] = tuple(summary["unjudged"])

        pd.testing.assert_frame_equal(pd.DataFrame(walk.joints), joints, check_exact=True)
        self.assertEqual(walk.summary, slipwalk.Summary(**summary))
        self.assertTrue(walk.summary.standing)
        np.testing.assert_allclose(joints.iloc[0, 1:1 + len(STANDING.q)], STANDING.q, atol=1e-12)
        self.assertEqual(slipwalk.walk(Scenario("duration = 0.1")).joints, {})

    def test_any_sequence_of_numbers_is_a_state(self) -> None:
        expected = RobotController(SCENARIO).update(STANDING).torque
        strided = np.repeat(STANDING.q, 2)[::2]
        for q, v in [(list(STANDING.q), [0] * len(STANDING.v)), (strided, np.zeros(len(STANDING.v), np.float32))]:
            command = RobotController(SCENARIO).update(dataclasses.replace(STANDING, q=q, v=v))
            np.testing.assert_array_equal(command.torque, expected)

    def test_a_state_that_is_not_finite_gets_the_last_command(self) -> None:
        controller = RobotController(SCENARIO)
        first = controller.update(STANDING)
        second = controller.update(dataclasses.replace(STANDING, time=math.nan))
        self.assertEqual((Status.STANDING in first.status, second.status), (True, Status.BAD_OBSERVATION))
        np.testing.assert_array_equal(second.torque, first.torque)

    def test_errors_are_exceptions(self) -> None:
        controller = RobotController(SCENARIO)
        for words, mistake in {
            "needs a slipwalk.RobotController": lambda: slipwalk.Controller(SCENARIO),
            "needs a slipwalk.Controller": lambda: RobotController(Scenario()),
            "robot.file is not given": lambda: Scenario().initial_pose(),
            r"q needs \d+ numbers": lambda: controller.update(dataclasses.replace(STANDING, q=STANDING.v)),
            r"v needs .* \(1, ": lambda: controller.update(dataclasses.replace(STANDING, v=[STANDING.v])),
            "real numbers": lambda: controller.update(dataclasses.replace(STANDING, q="pose")),
            "needs soles": lambda: RobotController(Scenario.load("robot.toml", POINT_FEET)).stand(),
            "record_every": lambda: slipwalk.walk(Scenario.load("robot.toml", ["duration=9000", "record_every=1"])),
        }.items():
            with self.subTest(words), self.assertRaisesRegex(slipwalk.InputError, words):
                mistake()


if __name__ == "__main__":
    unittest.main()
