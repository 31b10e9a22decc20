"""Drives a plant written in Python with Slipwalk's controller, and changes its speed half-way.

Usage: python plant.py. It exits with 0 if the walker kept its speeds and its height.
"""

import math
import sys

import numpy as np
from numpy.typing import NDArray

import slipwalk

Array = NDArray[np.float64]

SCENARIO = """
duration = 12.0
gait.speed = 0.4
terrain.noise = 0.01
terrain.segments = [{ type = "flat", length = 1.0 }, { type = "wave", length = 4.0, height = 0.3 }]
"""
LATER_SPEED = 0.7
GRAVITY = np.array([0.0, 0.0, -9.81])
SUBSTEPS = 2


class Leg:
    """A massless leg: a driven rest length in series with a spring and a damper."""

    def __init__(self, scenario: slipwalk.Scenario, state: slipwalk.LegState, mass: Array) -> None:
        self.scenario, self.world = scenario, scenario.world
        self.contact, self.foot = state.contact, np.array(state.foot)
        self.rest_length, self.rest_rate = state.rest_length, state.rest_rate
        self.length = math.dist(mass, self.foot)
        self.axis: Array = (mass - self.foot) / self.length

    def observe(self) -> slipwalk.LegState:
        return slipwalk.LegState(self.contact, self.foot, self.rest_length, self.rest_rate)

    def advance(self, command: slipwalk.LegCommand, mass: Array, velocity: Array, held: float, dt: float) -> None:
        """Catches up with the mass, which has moved on by dt. The command was given `held` seconds ago."""
        world, deflection = self.world, self.rest_length - self.length
        push = min(max(command.input, -world.input_max), world.input_max)
        self.rest_length += dt * (self.rest_rate + 0.5 * dt * push)
        self.rest_rate += dt * push
        if self.contact:
            self.length = math.dist(mass, self.foot)
            self.axis = (mass - self.foot) / self.length
            self.contact = self.load(velocity) > 0
            return

        # In the air the hip points the leg along its aim, and the unloaded spring relaxes.
        aim = np.array(command.aim) + held * np.array(command.aim_rate)
        if aim.any():
            self.axis = -aim / math.hypot(*aim)
        self.length = self.rest_length - deflection * math.exp(-world.stiffness / world.damping * dt)
        self.foot = mass - self.length * self.axis
        if command.expects_contact and self.foot[2] <= self.scenario.ground_height(*self.foot[:2]):
            self.contact = self.load(velocity) > 0

    def load(self, velocity: Array) -> float:
        """The force along the leg if its foot is down, N."""
        deflection = self.rest_length - self.length
        deflection_rate = self.rest_rate - float(self.axis @ velocity)
        return self.world.stiffness * deflection + self.world.damping * deflection_rate


class Plant:
    """A point mass on two such legs, integrated by the semi-implicit Euler method."""

    def __init__(self, scenario: slipwalk.Scenario) -> None:
        start = scenario.initial_observation()
        self.mass = scenario.world.mass
        self.position, self.velocity = np.array(start.position), np.array(start.velocity)
        self.left, self.right = Leg(scenario, start.left, self.position), Leg(scenario, start.right, self.position)

    def observe(self, time: float) -> slipwalk.Observation:
        return slipwalk.Observation(time, self.position, self.velocity, self.left.observe(), self.right.observe())

    def step(self, command: slipwalk.Command, tick: float) -> None:
        dt = tick / SUBSTEPS
        for i in range(SUBSTEPS):
            force = sum(leg.load(self.velocity) * leg.axis for leg in (self.left, self.right) if leg.contact)
            self.velocity = self.velocity + dt * (GRAVITY + force / self.mass)
            self.position = self.position + dt * self.velocity
            self.left.advance(command.left, self.position, self.velocity, (i + 1) * dt, dt)
            self.right.advance(command.right, self.position, self.velocity, (i + 1) * dt, dt)


def main() -> int:
    scenario = slipwalk.Scenario(SCENARIO)
    world, controller, plant = scenario.world, slipwalk.Controller(scenario), Plant(scenario)
    half = round(world.duration * world.control_rate / 2)
    kept = True
    for part, speed in enumerate((world.speed, LATER_SPEED)):
        controller.steer(speed=speed)
        speeds, height_error = [], 0.0
        for tick in range(part * half, (part + 1) * half):
            command = controller.update(plant.observe(tick / world.control_rate))
            if command.height_reference is None:
                sys.exit("The plant's state is no longer physical.")
            height_error = max(height_error, abs(plant.position[2] - command.height_reference))
            speeds.append(plant.velocity[0])
            plant.step(command, 1 / world.control_rate)

        settled = float(np.mean(speeds[half // 2:]))
        print(f"Asked for {speed:.2f} m/s: settled at {settled:.3f} m/s, "
              f"within {1000 * height_error:.1f} mm of the reference height.")
        kept = kept and abs(settled / speed - 1) < 0.1 and height_error < 0.03
    return 0 if kept else 1


if __name__ == "__main__":
    sys.exit(main())
