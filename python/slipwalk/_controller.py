"""The built-in controllers, for a plant of your own."""

from ctypes import c_double
from typing import Any, Mapping

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _structs
from ._errors import InputError
from ._map import Grid, Outside, Profile, to_struct
from ._native import library
from ._robot import Robot, RobotCommand, RobotState, state_struct
from ._scenario import Scenario
from ._toml import keys_text
from ._types import Command, LegCommand, LegState, Observation, Status, Vec3, Vector


class _Steerable:
    """What every controller does between its ticks."""

    def __init__(self, scenario: Scenario, make: Any = library.slipwalk_controller_create) -> None:
        self._handle = _native.Handle(make, scenario._handle.number)

    def steer(
        self, *, speed: float | None = None, lateral_speed: float | None = None, turn_rate_deg: float | None = None
    ) -> None:
        """Changes the commanded motion from the next tick on.

        None keeps a value. Raises InputError if one is out of range.
        """
        values = [None if value is None else c_double(value) for value in (speed, lateral_speed, turn_rate_deg)]
        library.slipwalk_controller_steer(self._handle.number, *values)

    def update_map(
        self,
        ground: Grid | Profile,
        *,
        uncertainty: float | None = None,
        friction: float | None = None,
        outside: Outside | None = None,
    ) -> None:
        """Replaces the whole map from the next tick on. Any thread may call this, and the others run meanwhile.

        The ground is in the frame of the latest observations, and is copied. The other three mean what they do under a
        scenario's [map], and None keeps a value. Raises InputError if anything cannot be used; the last map then stays.
        """
        library.slipwalk_controller_update_map(self._handle.number, to_struct(ground, uncertainty, friction, outside))


class Controller(_Steerable):
    """The spring-mass model's controller that a scenario names. It keeps state, so it serves one walk."""

    def __init__(self, scenario: Scenario) -> None:
        if scenario.robot is not None:
            raise InputError("this scenario has robot.file, so it needs a slipwalk.RobotController")
        super().__init__(scenario)

    def update(self, observation: Observation) -> Command:
        """Answers one observation. One that is not finite gives Status.BAD_OBSERVATION, and never a NaN input."""
        seen = _structs.Observation(
            time=observation.time,
            position=_three(observation.position),
            velocity=_three(observation.velocity),
            left=_state(observation.left),
            right=_state(observation.right),
        )
        answer = _structs.Command()
        library.slipwalk_controller_update(self._handle.number, seen, answer)
        return Command(
            left=_command(answer.left),
            right=_command(answer.right),
            status=Status(answer.status),
            height_reference=_native.optional(answer.height_reference),
            tube_low=answer.tube_low,
            tube_high=answer.tube_high,
        )


class _OfRobot(_Steerable):
    """What the controllers of a robot.file share."""

    robot: Robot
    """The scenario's robot."""

    def __init__(self, scenario: Scenario, make: Any) -> None:
        if scenario.robot is None:
            raise InputError("this scenario has no robot.file, so it needs a slipwalk.Controller")
        super().__init__(scenario, make)
        self.robot = scenario.robot

    def steer(
        self,
        *,
        speed: float | None = None,
        lateral_speed: float | None = None,
        turn_rate_deg: float | None = None,
        waypoints: ArrayLike | None = None,
        goal: ArrayLike | None = None,
        final_heading_deg: float | None = None,
        footsteps: ArrayLike | None = None,
        height: float | None = None,
        posture: Mapping[str, float] | None = None,
        hold_still: bool | None = None,
        payload: float | None = None,
        payload_link: str | None = None,
        payload_at: ArrayLike | None = None,
    ) -> None:
        """Changes the command from the next tick on. The names are those of a scenario's [[command]].

        None keeps a value, but final_heading_deg goes with its goal, and payload_link and payload_at with their
        payload. A goal's route is planned here, on the latest map. Raises InputError, and changes nothing, if a value
        is out of range, a goal has no route, or a footstep cannot be taken.
        """
        task = keys_text(
            waypoints=waypoints, goal=goal, final_heading_deg=final_heading_deg, footsteps=footsteps, height=height,
            posture=posture, hold_still=None if hold_still is None else bool(hold_still),
            payload=payload, payload_link=payload_link, payload_at=payload_at,
        )
        if task:
            motion = keys_text(speed=speed, lateral_speed=lateral_speed, turn_rate_deg=turn_rate_deg)
            library.slipwalk_controller_command(self._handle.number, _native.encode(task + motion))
        else:
            super().steer(speed=speed, lateral_speed=lateral_speed, turn_rate_deg=turn_rate_deg)

    def stand(self, standing: bool = True) -> None:
        """Stops and stands on both feet. False ends that, and so does any later speed or turn.

        Raises InputError for a robot without soles.
        """
        library.slipwalk_controller_stand(self._handle.number, bool(standing))


class RobotController(_OfRobot):
    """The controller of a scenario's robot.file, which is told the state of its base. It serves one walk."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario, library.slipwalk_controller_create)

    def update(self, state: RobotState) -> RobotCommand:
        """Answers one state. In the first, the robot stands on both feet.

        One that is not finite gives the last command again, with Status.BAD_OBSERVATION. Raises InputError if q or v
        has another length than the robot's.
        """
        seen = state_struct(state, self.robot)
        motors = len(self.robot.motor_names)
        rows = np.empty((3, motors))
        first, stride = rows.ctypes.data, rows.strides[0]
        answer = _structs.RobotCommand(
            torque=first, torque_count=motors, position=first + stride, velocity=first + 2 * stride
        )
        library.slipwalk_robot_update(self._handle.number, seen, answer)
        return RobotCommand(rows[0], rows[1], rows[2], Status(answer.status), answer.height_reference)


def _three(vector: Vector) -> tuple[float, ...]:
    if len(vector) != 3:
        raise InputError(f"a vector needs x, y and z, but has {len(vector)} numbers")
    return tuple(vector)


def _state(leg: LegState) -> _structs.LegState:
    return _structs.LegState(bool(leg.contact), _three(leg.foot), leg.rest_length, leg.rest_rate)


def _command(leg: _structs.LegCommand) -> LegCommand:
    return LegCommand(leg.input, Vec3(*leg.aim), Vec3(*leg.aim_rate), bool(leg.swinging), bool(leg.expects_contact))
