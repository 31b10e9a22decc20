"""Usage: robot_replay.py SCENARIO STATES COMMANDS. It does what robot_replay.c does."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import slipwalk

controller = slipwalk.RobotController(slipwalk.Scenario.load(sys.argv[1]))
robot = controller.robot
pit = slipwalk.Profile([-1, 0.8, 0.8, 9], [0, 0, -2, -2])
commands = []

for tick, row in enumerate(np.fromfile(sys.argv[2]).reshape(-1, 3 + robot.q_count + robot.v_count)):
    if tick == 500:
        controller.steer(speed=0.4, lateral_speed=0.05, turn_rate_deg=5)
    elif tick == 1000:
        ThreadPoolExecutor().submit(controller.update_map, pit).result()
    elif tick in (3000, 5000):
        controller.stand(tick == 3000)
    q, v = np.split(row[3:], [robot.q_count])
    commands.append(controller.update(slipwalk.RobotState(row[0], q, v, row[1], row[2])))

rows = [[int(each.status), each.height_reference, *each.torque, *each.position, *each.velocity] for each in commands]
np.array(rows).tofile(sys.argv[3])
