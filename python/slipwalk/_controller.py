"""The built-in controllers, for a plant of your own."""

from ctypes import c_double

from . import _native, _structs
from ._errors import InputError
from ._map import Grid, Outside, Profile, to_struct
from ._native import library
from ._scenario import Scenario
from ._types import Command, LegCommand, LegState, Observation, Status, Vec3, Vector


class Controller:
    """The controller that a scenario names. It keeps state, so it serves one walk."""

    def __init__(self, scenario: Scenario) -> None:
        self._handle = _native.Handle(library.slipwalk_controller_create, scenario._handle.number)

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


def _three(vector: Vector) -> tuple[float, ...]:
    if len(vector) != 3:
        raise InputError(f"a vector needs x, y and z, but has {len(vector)} numbers")
    return tuple(vector)


def _state(leg: LegState) -> _structs.LegState:
    return _structs.LegState(bool(leg.contact), _three(leg.foot), leg.rest_length, leg.rest_rate)


def _command(leg: _structs.LegCommand) -> LegCommand:
    return LegCommand(leg.input, Vec3(*leg.aim), Vec3(*leg.aim_rate), bool(leg.swinging), bool(leg.expects_contact))
