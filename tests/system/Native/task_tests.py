"""Tests of the installed package's tasks and motion clips. They expect humanoid.xml."""

import tempfile
import unittest
from pathlib import Path

import numpy as np

from slipwalk import InputError, OnboardController, Scenario, Simulation, Status, export, walk

SCENARIO = Scenario("robot.file = 'humanoid.xml'\nduration = 9\nsensors.kind = 'onboard'")


class TaskTests(unittest.TestCase):
    def test_it_walks_to_a_goal_in_a_posture(self) -> None:
        simulation, controller = Simulation(SCENARIO, record=False), OnboardController(SCENARIO)
        controller.steer(goal=np.array([0.8, 0.3]), final_heading_deg=45, posture={"*_elbow": -0.5}, hold_still=True)
        reading = simulation.reset()
        while not simulation.done:
            reading = simulation.step(command := controller.update(reading))

        self.assertIn(Status.ARRIVED, command.status)
        np.testing.assert_allclose(simulation.q[:2], [0.8, 0.3], atol=0.07)
        self.assertAlmostEqual(np.degrees(2 * np.arctan2(simulation.q[6], simulation.q[3])), 45, delta=6)
        self.assertAlmostEqual(simulation.q[-1], -0.5, delta=0.05)

    def test_a_bad_task_is_refused(self) -> None:
        controller = OnboardController(SCENARIO)
        with self.assertRaisesRegex(InputError, "number 2, the right foot"):
            controller.steer(footsteps=[(0.1, 0.09, 0), (2, -0.09, 0)])
        with self.assertRaisesRegex(InputError, "names no joint"):
            controller.steer(posture={'a" = 1 }\nspeed = {"b': 0})
        with self.assertRaisesRegex(InputError, "height"):
            controller.steer(height=float("nan"))

    def test_numpy_reads_a_clip_without_pickle(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            export(SCENARIO, Path(folder, "walk.npz"), fps=50)
            export(SCENARIO, Path(folder, "walk.csv"), fps=50)
            clip, rows = dict(np.load(Path(folder, "walk.npz"))), np.loadtxt(Path(folder, "walk.csv"), delimiter=",")

        self.assertEqual((clip["fps"], clip["body_names"][0], clip["dof_names"][3]), (50, "pelvis", "left_knee"))
        self.assertEqual((clip["body_rotations"].shape, clip["contacts"].shape), ((451, 14, 4), (451, 2)))
        np.testing.assert_allclose(clip["dof_positions"][:, 3], walk(SCENARIO).joints["q_left_knee"][::20], atol=1e-9)
        base = clip["body_positions"][:, 0], np.roll(clip["body_rotations"][:, 0], -1, axis=1)
        np.testing.assert_allclose(rows, np.hstack([*base, clip["dof_positions"]]), atol=1e-6)


if __name__ == "__main__":
    unittest.main()
