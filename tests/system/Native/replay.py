"""Usage: replay.py SCENARIO_TEXT OBSERVATIONS. Prints the command that answers each line of observations."""

import sys

import numpy as np

import slipwalk

scenario = slipwalk.Scenario(sys.argv[1])
controller = slipwalk.Controller(scenario)
for tick, row in enumerate(np.loadtxt(sys.argv[2])):
    if tick == 2000:
        sideways = {"lateral_speed": 0.05, "turn_rate_deg": 10} if scenario.world.step_width else {}
        controller.steer(speed=0.3, **sideways)
    left, right = (slipwalk.LegState(leg[0] != 0, leg[1:4], *leg[4:]) for leg in (row[7:13], row[13:]))
    command = controller.update(slipwalk.Observation(row[0], row[1:4], row[4:7], left, right))
    for leg in (command.left, command.right):
        print(leg.input, *leg.aim, *leg.aim_rate, int(leg.swinging), int(leg.expects_contact), end=" ")
    height = "nan" if command.height_reference is None else command.height_reference
    print(int(command.status), height, command.tube_low, command.tube_high)
