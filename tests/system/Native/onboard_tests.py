"""Tests of the installed package's onboard controller. They expect robot.toml, and the tool's results in onboard/."""

import dataclasses
import filecmp
import json
import math
import os
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from slipwalk import InputError, OnboardController, Scenario, Simulation, StateEstimator, Status, walk

SCENARIO = Scenario.load("robot.toml")


class OnboardTests(unittest.TestCase):
    def test_it_gives_the_files_of_run_and_the_estimator_alone_its_estimate(self) -> None:
        simulation, controller, estimator = Simulation(SCENARIO), OnboardController(SCENARIO), StateEstimator(SCENARIO)
        reading = simulation.reset()
        while not simulation.done:
            self.assertEqual(estimator.update(reading), Status(0))
            reading = simulation.step(controller.update(reading))

        with tempfile.TemporaryDirectory() as folder:
            simulation.save(folder)
            names = sorted(os.listdir("onboard"))
            self.assertEqual(filecmp.cmpfiles("onboard", folder, names, shallow=False), (names, [], []))
        stored = json.loads(Path("onboard/summary.json").read_text())["estimate"]
        self.assertEqual(vars(walk(SCENARIO).summary.estimate), stored)
        np.testing.assert_array_equal(estimator.estimate.v, controller.estimate.v)
        np.testing.assert_allclose(estimator.estimate.q[:3], simulation.q[:3], atol=0.04)
        load = controller.estimate.left_load + controller.estimate.right_load
        self.assertAlmostEqual(load / (9.81 * SCENARIO.world.mass), 1, delta=0.5)

    def test_another_thread_tells_it_to_stand(self) -> None:
        simulation, controller = Simulation(SCENARIO, record=False), OnboardController(SCENARIO)
        with ThreadPoolExecutor(1) as helm:
            helm.submit(controller.stand).result()
        reading = simulation.reset()
        while not simulation.done:
            reading = simulation.step(controller.update(reading))
        self.assertEqual((simulation.summary.standing, simulation.summary.steps), (True, 0))

    def test_it_says_why_it_damps_and_begins_anew_after_a_reset(self) -> None:
        controller, reading = OnboardController(SCENARIO), Simulation(SCENARIO).reset()
        self.assertEqual(controller.update(reading).mode, "walking")
        position = np.where(np.arange(len(reading.position)) == 3, 9, reading.position)
        for tick in range(1, 30):
            command = controller.update(dataclasses.replace(reading, time=0.002 * tick, position=position))
        self.assertEqual(command.mode, "damping")
        self.assertEqual((command.stop_cause, command.stop_joint), ("joint_range", "left_knee_motor"))

        controller.reset(limp=True)
        self.assertEqual(controller.update(reading).mode, "limp")
        controller.rise()
        self.assertEqual(controller.update(reading).mode, "rising")
        controller.stop()
        self.assertEqual(controller.update(reading).stop_cause, "user")
        controller.reset()
        self.assertEqual(controller.update(reading).mode, "walking")

    def test_a_bad_reading_is_flagged_and_a_misfit_is_refused(self) -> None:
        controller, reading = OnboardController(SCENARIO), Simulation(SCENARIO).reset()
        first = controller.update(reading)
        again = controller.update(dataclasses.replace(reading, gyro=np.full(3, math.nan)))

        self.assertEqual(again.status, Status.BAD_OBSERVATION)
        np.testing.assert_array_equal(again.torque, first.torque)
        self.assertIn(Status.BAD_CLOCK, controller.update(reading).status)
        with self.assertRaisesRegex(InputError, "orientation needs 4 numbers"):
            controller.update(dataclasses.replace(reading, orientation=np.zeros(3)))
        with self.assertRaisesRegex(InputError, "no robot.file"):
            OnboardController(Scenario(""))
        with self.assertRaisesRegex(InputError, "no robot.file"):
            StateEstimator(Scenario(""))


if __name__ == "__main__":
    unittest.main()
