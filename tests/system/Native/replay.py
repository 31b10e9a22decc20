"""Usage: replay.py SCENARIO_TEXT OBSERVATIONS [maps]. Prints the command that answers each line of observations."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import slipwalk

scenario = slipwalk.Scenario(sys.argv[1])
controller = slipwalk.Controller(scenario)
posts_maps = len(sys.argv) > 3
mapper = ThreadPoolExecutor()
columns, rows = np.meshgrid(np.arange(48), np.arange(17))
heights = np.asfortranarray(np.where(columns < 32, (columns - 2 * rows) / 8192, np.nan), dtype=np.float32)
grid = slipwalk.Grid(heights, cell_size=(0.125, 0.25), origin=(-1, -2))
pit = slipwalk.Profile([-1, 3, 3, 9], [0, 0, -2, -2])

for tick, row in enumerate(np.loadtxt(sys.argv[2])):
    if posts_maps and tick == 1000:
        mapper.submit(controller.update_map, pit, outside="unknown", friction=0.9).result()
    if posts_maps and tick == 9000:
        mapper.submit(controller.update_map, grid, uncertainty=0.01).result()
    if not posts_maps and tick == 2000:
        sideways = {"lateral_speed": 0.05, "turn_rate_deg": 10} if scenario.world.step_width else {}
        controller.steer(speed=0.3, **sideways)
    left, right = (slipwalk.LegState(leg[0] != 0, leg[1:4], *leg[4:]) for leg in (row[7:13], row[13:]))
    command = controller.update(slipwalk.Observation(row[0], row[1:4], row[4:7], left, right))
    for leg in (command.left, command.right):
        print(leg.input, *leg.aim, *leg.aim_rate, int(leg.swinging), int(leg.expects_contact), end=" ")
    height = "nan" if command.height_reference is None else command.height_reference
    print(int(command.status), height, command.tube_low, command.tube_high)
