"""Tests of the installed package. They expect course.toml, and the tool's results for it in course/."""

import concurrent.futures
import copy
import dataclasses
import gc
import json
import multiprocessing
import resource
import threading
import time
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

import slipwalk


def distance(seed: int) -> float:
    return slipwalk.walk(slipwalk.Scenario.load("course.toml", [f"seed={seed}"])).summary.distance


class PackageTests(unittest.TestCase):
    def test_a_walk_is_the_tools_walk(self) -> None:
        walk = slipwalk.walk(slipwalk.Scenario.load(Path("course.toml")))
        trajectory = pd.read_csv("course/trajectory.csv", float_precision="round_trip")
        steps = pd.read_csv("course/steps.csv", float_precision="round_trip")
        steps["leg"] = steps["leg"].map({"left": 0, "right": 1})
        summary = json.loads(Path("course/summary.json").read_text())
        del summary["format"], summary["name"]

        pd.testing.assert_frame_equal(pd.DataFrame(walk.trajectory), trajectory.astype(float), check_exact=True)
        pd.testing.assert_frame_equal(pd.DataFrame(walk.steps), steps.astype(float), check_exact=True)
        self.assertEqual(walk.summary, slipwalk.Summary(**summary))
        self.assertGreater(walk.summary.violations["foot_speed"], 0)

    def test_the_summary_says_where_a_walker_gave_way(self) -> None:
        def summary(*overrides: str) -> slipwalk.Summary:
            return slipwalk.walk(slipwalk.Scenario("duration = 10", overrides)).summary

        for key, changes in {
            None: [],
            "robot.input_max": ["robot.input_max=50"],
            "robot.foot_speed_max": ["robot.foot_speed_max=1.5"],
            "gait.height": ["gait.speed=2.5"],
            "map.friction": ["map.friction=0.2", "gait.speed=0.8"],
        }.items():
            self.assertEqual(summary(*changes).slowed_by, key)

        short_map = "map.segments=[{type='flat',length=2}]"
        blown_away = ["controller.kind=paper", "gait.step_width=0.25", "path.waypoints=[[1,0]]",
                      "push=[{time=4,duration=9,force=[40,0,0]}]"]
        for flag, changes in {
            "off_map": [short_map],
            "off_command": ["gait.speed=0.8", "map.friction=0.2"],
            "left_waypoint": blown_away,
        }.items():
            self.assertEqual((getattr(summary(), flag), getattr(summary(*changes), flag)), (False, True), flag)

    def test_a_walk_that_stops_early_or_takes_many_steps_has_whole_columns(self) -> None:
        stopped = slipwalk.walk(slipwalk.Scenario("controller.kind = 'paper'\nrobot.foot_speed_max = 1"))
        long = slipwalk.walk(slipwalk.Scenario("duration = 100\nrecord_every = 1000"))

        self.assertEqual(stopped.summary.outcome, "stopped")
        self.assertEqual((stopped.trajectory["t"][-1], stopped.trajectory["z"][0]), (stopped.summary.time, 1))
        np.testing.assert_array_equal(long.steps["step"], np.arange(1, long.summary.steps + 1))
        self.assertTrue(long.summary.steps > 128 and np.all(np.diff(long.steps["t"]) > 0))

    def test_columns_are_views_that_outlive_their_walk(self) -> None:
        walk = slipwalk.walk(slipwalk.Scenario())
        t, x = walk.trajectory["t"], walk.trajectory["x"]
        self.assertTrue(x.flags.c_contiguous and not x.flags.owndata)
        self.assertEqual(x.ctypes.data, t.ctypes.data + t.nbytes)
        self.assertTrue(np.shares_memory(pd.DataFrame(walk.trajectory, copy=False)["x"].to_numpy(), x))

        expected = x.copy()
        del walk, t
        gc.collect()
        slipwalk.walk(slipwalk.Scenario("gait.speed = 0.2"))
        np.testing.assert_array_equal(x, expected)

    def test_walks_are_freed(self) -> None:
        scenario = slipwalk.Scenario("duration = 30\ncontroller.kind = 'paper'")
        before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        made = sum(column.nbytes for _ in range(60) for column in slipwalk.walk(scenario).trajectory.values())
        self.assertLess(1024 * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before), made / 4)

    def test_the_ground_and_the_start_are_the_simulators(self) -> None:
        scenario = slipwalk.Scenario(Path("course.toml").read_text(), "gait.step_width=0.25")
        walk, start = slipwalk.walk(scenario), scenario.initial_observation()

        heights = [scenario.ground_height(x, y) for x, y in zip(walk.steps["foot_x"], walk.steps["foot_y"])]
        self.assertLess(np.median(np.abs(heights - walk.steps["foot_z"])), 1e-8)
        first = {name: column[0] for name, column in walk.trajectory.items()}
        self.assertEqual((start.position[2], start.right.foot[1]), (first["z"], first["right_foot_y"]))
        self.assertEqual((scenario.world.mass, scenario.world.step_width), (35, 0.25))

    def test_terrain_files_start_from_the_base_directory(self) -> None:
        Path("grün").mkdir()
        Path("grün/bank.csv").write_text("x,z\n0,0\n10,1\n")
        scenario = slipwalk.Scenario("terrain.file = 'bank.csv'", base_directory=Path("grün"))
        self.assertEqual(scenario.ground_height(5), 0.5)

    def test_errors_are_exceptions(self) -> None:
        scenario = slipwalk.Scenario()
        controller = slipwalk.Controller(scenario)
        flat_observation = dataclasses.replace(scenario.initial_observation(), position=(0, 1))
        for words, mistake in {
            "scenario:2:.*speed": lambda: slipwalk.Scenario("[gait]\nsped = 1"),
            "none.toml": lambda: slipwalk.Scenario.load("none.toml"),
            "null character": lambda: slipwalk.Scenario("duration = 1\0"),
            "between -10 and 10": lambda: controller.steer(speed=11),
            "has 2 numbers": lambda: controller.update(flat_observation),
            "record_every": lambda: slipwalk.walk(slipwalk.Scenario("duration = 86400")),
        }.items():
            with self.subTest(words), self.assertRaisesRegex(slipwalk.InputError, words):
                mistake()
        with self.assertRaises(TypeError):
            copy.deepcopy(controller)

    def test_threads_and_forked_processes_give_the_same_walks(self) -> None:
        expected = [distance(seed) for seed in range(40)]
        with concurrent.futures.ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(distance, range(40))), expected)
        with multiprocessing.get_context("fork").Pool(2) as processes:
            self.assertEqual(processes.map_async(distance, list(range(40)) * 10).get(timeout=120), expected * 10)

    def test_a_pool_forked_during_a_walk_raises_an_error_and_a_spawned_one_works(self) -> None:
        long = slipwalk.Scenario("duration = 10000\nrecord_every = 1000000")
        walker = threading.Thread(target=slipwalk.walk, args=(long,))
        walker.start()
        assert walker.ident is not None
        # Nothing but its walk can use this much of the processor.
        while time.clock_gettime(time.pthread_getcpuclockid(walker.ident)) < 0.05:
            time.sleep(0.001)

        with multiprocessing.get_context("fork").Pool(1) as processes:
            with self.assertRaisesRegex(slipwalk.SlipwalkError, "forked while another thread.*spawn"):
                processes.map_async(distance, [1, 2]).get(timeout=120)
        with multiprocessing.get_context("spawn").Pool(1) as processes:
            self.assertEqual(processes.apply_async(distance, [1]).get(timeout=120), distance(1))
        walker.join()

    def test_it_is_marked_as_typed(self) -> None:
        self.assertTrue(Path(slipwalk.__file__).with_name("py.typed").exists())


if __name__ == "__main__":
    unittest.main()
