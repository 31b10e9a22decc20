"""Walks a robot on its own sensors in a Simulation, shoves it, and opens its report.

    python examples/python/simulate.py [ROBOT [KEY=VALUE ...]]

To try a controller of your own, make a JointCommand from each reading in place of the built-in controller's answer.
"""

import sys
import webbrowser
from pathlib import Path

import slipwalk

robot = sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parent.parent / "robots" / "humanoid.xml"
settings = ["duration=8", "on_violation=continue", "sensors.kind=onboard", "sensors.delay=0.008"]
scenario = slipwalk.Scenario("", [*settings, f"robot.file={robot}", *sys.argv[2:]])
simulation = slipwalk.Simulation(scenario)
controller = slipwalk.OnboardController(scenario)

reading = simulation.reset(seed=3)
is_shoved = False
while not simulation.done:
    if reading.time >= 4 and not is_shoved:
        simulation.push([0, 3 * scenario.world.mass, 0], duration=0.1)
        is_shoved = True
    reading = simulation.step(controller.update(reading))

summary = simulation.summary
hardest = max(summary.motors, key=lambda motor: motor.peak_power)
print(f"{summary.outcome} after {summary.distance:.2f} m, with {sum(summary.violations.values())} violations")
print(f"{hardest.name} needed up to {hardest.peak_power:.0f} W")
report = simulation.save("out/simulate")
print(f"The report is {report}")
webbrowser.open(report.as_uri())
