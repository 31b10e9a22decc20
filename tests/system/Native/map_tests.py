"""Tests of the installed package's live map. They expect examples/python/plant.py beside them."""

import threading
import unittest
from typing import Any

import numpy as np
from plant import Plant

import slipwalk
from slipwalk import Grid, Profile, Status

UNMAPPED_PIT = """
terrain.segments = [{ type = "flat", length = 2 }, { type = "gap", length = 6, depth = 2 }]
map.segments = []
"""


def first_command(ground: Grid | Profile, scenario: str = "", **options: Any) -> slipwalk.Command:
    """The answer to a walker that has stood at the origin for some ticks."""
    world = slipwalk.Scenario(scenario)
    controller, plant = slipwalk.Controller(world), Plant(world)
    controller.update_map(ground, **options)
    for tick in range(50):
        command = controller.update(plant.observe(tick / 1000))
        plant.step(command, 0.001)
    return command


class MapTests(unittest.TestCase):
    def test_maps_that_arrive_during_the_ticks_stop_it_before_a_pit(self) -> None:
        scenario = slipwalk.Scenario(UNMAPPED_PIT)
        controller, plant = slipwalk.Controller(scenario), Plant(scenario)
        posted, done = threading.Event(), threading.Event()

        def map_the_way() -> None:
            while not done.wait(0.002):
                x = plant.position[0] + 0.04 * np.arange(-25, 50)
                heights = np.tile(np.where(x < 2, 0.0, -2.0), (5, 1))
                controller.update_map(Grid(heights, cell_size=(0.04, 0.5), origin=(x[0], -1)))
                posted.set()

        mapper = threading.Thread(target=map_the_way)
        mapper.start()
        self.addCleanup(mapper.join)
        self.addCleanup(done.set)
        for tick in range(9000):
            # However the threads are scheduled, a map comes every half second of the walk.
            if tick % 500 == 499:
                self.assertTrue(posted.wait(60))
                posted.clear()
            command = controller.update(plant.observe(tick / 1000))
            plant.step(command, 0.001)

        self.assertEqual(command.status, Status.SAFE_STOP)
        self.assertTrue(1 < plant.position[0] < 2 and plant.position[2] > 0.9, plant.position)

    def test_any_array_or_sequence_gives_the_same_map(self) -> None:
        heights = np.zeros((4, 6))
        heights[1:3, 3:] = 1
        expected = first_command(Grid(heights, 0.25, (-0.4, -0.3)))
        padded = np.zeros((8, 12))
        padded[::2, ::2] = heights
        unaligned = np.frombuffer(b"0" + heights.tobytes(), offset=1).reshape(4, 6)
        dtypes = [np.float16, np.float32, np.longdouble, np.uint8, np.int64, bool, object, ">f8"]
        for same in [
            heights.tolist(), np.asfortranarray(heights), padded[::2, ::2], heights[::-1].copy()[::-1], unaligned,
            np.ma.array(heights), *(heights.astype(dtype) for dtype in dtypes),
        ]:
            self.assertEqual(first_command(Grid(same, [0.25, 0.25], np.array([-0.4, -0.3]))), expected)
        self.assertNotEqual(first_command(Grid(heights.T, 0.25, (-0.4, -0.3))), expected)

    def test_rows_run_along_x_from_the_least_y_and_nan_or_a_mask_is_unknown(self) -> None:
        def is_off_map(heights: Any) -> bool:
            return Status.OFF_MAP in first_command(Grid(heights, cell_size=(1, 2), origin=(-9.5, -3))).status

        hole = np.zeros((12, 12), dtype=bool)
        hole[:4, 8:] = True
        self.assertTrue(is_off_map(np.where(hole, np.nan, 0)))
        self.assertTrue(is_off_map(np.ma.array(np.zeros((12, 12), dtype=int, order="F"), mask=hole)))
        for elsewhere in (hole.T, hole[::-1], hole[:, ::-1]):
            self.assertFalse(is_off_map(np.where(elsewhere, np.nan, 0)))

    def test_outside_is_level_or_unknown(self) -> None:
        short = Profile([-1, 0.2], [0, 0])
        self.assertNotIn(Status.UNKNOWN_AHEAD, first_command(short).status)
        self.assertIn(Status.UNKNOWN_AHEAD, first_command(short, outside="unknown").status)

    def test_a_bad_map_is_an_error(self) -> None:
        controller, level = slipwalk.Controller(slipwalk.Scenario()), np.zeros((2, 2))
        for words, ground in {
            r"rows and columns.*\(3,\)": Grid([0, 0, 0], 1),
            "real numbers: its dtype is complex": Grid(level + 1j, 1),
            "real numbers: its dtype is <U": Grid([["0", "0"], ["0", "0"]], 1),
            "grid.heights must be an array of real numbers": Grid([[0, 0], [0]], 1),
            "grid.rows must be between 2 and 8192, but is 0": Grid(np.zeros((0, 2)), 1),
            "no data at all": Grid(level * np.nan, 1),
            "cell_size needs one number": Grid(level, (1, 1, 1)),
            "cell_size must be between": Grid(level, (1, -1)),
            "origin needs x and y": Grid(level, 1, 0),
            "two lists of one length": Profile([0, 1], [0]),
            "runs backwards": Profile([1, 0], [0, 0]),
        }.items():
            with self.subTest(words), self.assertRaisesRegex(slipwalk.InputError, words):
                controller.update_map(ground)
        with self.assertRaisesRegex(slipwalk.InputError, "map.friction"):
            controller.update_map(Grid(level, 1), friction=0)
        with self.assertRaisesRegex(slipwalk.InputError, '"level" or "unknown"'):
            controller.update_map(Grid(level, 1), outside="pit")
        with self.assertRaisesRegex(TypeError, "slipwalk.Grid"):
            controller.update_map(level)


if __name__ == "__main__":
    unittest.main()
