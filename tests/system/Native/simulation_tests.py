"""Tests of the installed package's Simulation. They expect robot.toml, and the tool's results for it in run/."""

import copy
import filecmp
import json
import math
import os
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from slipwalk import InputError, JointCommand, Reading, RobotController, Scenario, Simulation, Status

SCENARIO = Scenario.load("robot.toml")
ONBOARD = Scenario.load("robot.toml", ["sensors.kind=onboard", "duration=0.2"])


def hold(simulation: Simulation, seed: int = 1) -> Reading:
    reading = simulation.reset(seed=seed)
    pose = reading.position
    while not simulation.done:
        reading = simulation.step(JointCommand(pose, 0, 300, 3, 0))
    return reading


class SimulationTests(unittest.TestCase):
    def test_our_own_controller_gives_the_files_of_run(self) -> None:
        simulation, controller = Simulation(SCENARIO), RobotController(SCENARIO)
        while not simulation.done:
            simulation.step(controller.update(simulation.state))

        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(simulation.save(folder), Path(folder, "report.html").resolve())
            names = sorted(os.listdir("run"))
            self.assertEqual(sorted(os.listdir(folder)), names)
            # The report of run also plots the force tube, which a command does not carry.
            names.remove("report.html")
            self.assertEqual(filecmp.cmpfiles("run", folder, names, shallow=False), (names, [], []))
        stored = json.loads(Path("run/summary.json").read_text())
        self.assertEqual([vars(motor) for motor in simulation.summary.motors], stored["motors"])
        self.assertEqual(simulation.summary.cost_of_transport, stored["cost_of_transport"])

    def test_a_reading_is_of_the_true_state_and_is_kept(self) -> None:
        simulation = Simulation(Scenario.load("robot.toml", ["sensors.kind=onboard", "sensors.noise=0"]))
        first = simulation.reset(joints=np.full(17, 0.1))
        second = simulation.step(JointCommand(torque=np.arange(17) / 10))

        np.testing.assert_allclose(first.accel, [0, 0, 9.81], atol=1e-9)
        np.testing.assert_array_equal(first.position, 0.1)
        self.assertEqual((first.time, second.time), (0, 0.001))
        np.testing.assert_allclose(second.orientation, simulation.q[3:7], atol=1e-12)
        np.testing.assert_allclose(second.gyro, simulation.v[3:6], atol=1e-12)
        np.testing.assert_array_equal(second.position, simulation.q[7:])
        np.testing.assert_array_equal(second.velocity, simulation.v[6:])
        np.testing.assert_array_equal(second.torque, np.arange(17) / 10)

    def test_what_a_controller_reports_holds_for_its_own_tick(self) -> None:
        simulation = Simulation(ONBOARD)
        simulation.step(JointCommand(status=Status.DEGRADED, height_reference=9))
        simulation.step(JointCommand())
        self.assertEqual((simulation.summary.outcome, simulation.summary.degraded_ticks), ("running", 1))
        self.assertGreater(simulation.summary.height_error_max, 8)

    def test_threads_get_the_walks_of_their_seeds(self) -> None:
        with ThreadPoolExecutor(4) as pool:
            ends = list(pool.map(lambda seed: hold(Simulation(ONBOARD), seed).gyro.tolist(), [1, 2, 1, 2]))
        self.assertEqual(ends[:2], ends[2:])
        self.assertNotEqual(ends[0], ends[1])

    def test_poses_and_meshes_draw_it_on_the_ground(self) -> None:
        simulation = Simulation(SCENARIO)
        robot, poses, meshes = simulation.robot, simulation.link_poses(), SCENARIO.meshes()
        foot = robot.body_names.index(robot.feet[0])
        sole, = (mesh for mesh in meshes if mesh.body == foot)

        np.testing.assert_allclose(poses[0], simulation.q[:7], atol=1e-12)
        self.assertEqual(robot.body_names[robot.body_parents[foot]], "left_shin")
        self.assertEqual((sole.vertices.shape, sole.triangles.shape, sole.colour), ((8, 3), (12, 3), None))
        self.assertAlmostEqual(poses[foot, 2] + sole.vertices[:, 2].min(), 0, places=3)

    def test_a_push_gives_its_impulse(self) -> None:
        on_ice = ["terrain.friction=0.01", "duration=0.2", "on_violation=continue"]
        simulation = Simulation(Scenario.load("robot.toml", on_ice))
        simulation.push([170, 0, 0], 0.01)
        pose = simulation.q[7:]
        while not simulation.done:
            simulation.step(JointCommand(pose, 0, 300, 3))
        self.assertAlmostEqual(simulation.summary.distance, 0.1 * 0.195, delta=0.003)

    def test_mistakes_are_errors_after_which_it_goes_on(self) -> None:
        simulation = Simulation(ONBOARD)
        for words, mistake in {
            r"kp has the shape \(3,\)": lambda: simulation.step(JointCommand(kp=[1, 2, 3])),
            "torque must be an array of real numbers": lambda: simulation.step(JointCommand(torque="much")),
            'position for the motor "left_hip_yaw" is not finite': lambda: simulation.step(JointCommand(math.nan)),
            "kd .* is negative": lambda: simulation.step(JointCommand(kd=-1)),
            "joints needs 17": lambda: simulation.reset(joints=[]),
            "joints must be a row": lambda: simulation.reset(joints=0.5),
            "64 bits": lambda: simulation.reset(seed=2 ** 63),
            "force needs x, y and z": lambda: simulation.push([1, 2]),
            "push.duration": lambda: simulation.push([1, 2, 3], -1),
            "does not tell the state": lambda: simulation.state,
            "nothing to save": lambda: simulation.save("never"),
            "no robot.file": lambda: Simulation(Scenario()),
        }.items():
            with self.subTest(words), self.assertRaisesRegex(InputError, words):
                mistake()
        self.assertRaises(TypeError, copy.copy, simulation)

        self.assertEqual(simulation.step(JointCommand()).time, 0.001)
        hold(simulation)
        self.assertRaisesRegex(InputError, "is done, so reset it", simulation.step, JointCommand())


if __name__ == "__main__":
    unittest.main()
