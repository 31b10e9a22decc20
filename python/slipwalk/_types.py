"""What goes into and comes out of a controller or a walk. slipwalk.h has the same fields."""

import enum
from dataclasses import dataclass
from typing import Literal, NamedTuple, Sequence

import numpy as np
from numpy.typing import NDArray

Vector = Sequence[float] | NDArray[np.float64]
Outcome = Literal["completed", "stopped", "fell", "running"]
Mode = Literal["limp", "rising", "standing", "walking", "damping"]
StopCause = Literal["user", "fall", "stale", "frozen", "bad_readings", "joint_range"]


class Vec3(NamedTuple):
    """A point or vector in the world."""

    x: float
    y: float
    z: float


@dataclass(frozen=True)
class LegState:
    """One leg: whether its foot is down, where that is in the world, and the rest length L and its rate."""

    contact: bool
    foot: Vector
    rest_length: float
    rest_rate: float


@dataclass(frozen=True)
class Observation:
    """What the spring-mass model's controller is told at each tick. Vectors are any three numbers."""

    time: float
    position: Vector
    velocity: Vector
    left: LegState
    right: LegState


@dataclass(frozen=True)
class LegCommand:
    """The command for one leg."""

    input: float
    """The rest length's acceleration, m/s²."""
    aim: Vec3
    """The foot's place relative to the mass. Off the ground the leg points along it; zero keeps its direction."""
    aim_rate: Vec3
    swinging: bool
    """Whether the hip should steer the leg. A leg that bears weight has a free hip."""
    expects_contact: bool
    """Whether the foot is ready to land. Until then, meeting the ground is no touchdown."""


class Status(enum.IntFlag):
    """Conditions that a controller reports with its command."""

    INPUT_LIMITED = 1
    """A force barrier needed more than the input limit, and the limit won."""
    BAD_OBSERVATION = 2
    """The observation was not finite or not physical, and was ignored.

    Inputs and aims are zero, and a robot's last command is given again.
    """
    SAFE_STOP = 4
    """The map shows no way on, so the walker steps in place."""
    ARRIVED = 8
    """The walker is at the end of its path. A robot with soles stands within 5 cm and 5° of it."""
    OFF_MAP = 16
    """A foot stands beyond the map's edges, or where it has no data."""
    UNKNOWN_AHEAD = 32
    """Unknown ground ahead slows the walker. With SAFE_STOP, it has all but stopped there."""
    SLOWED_BY_INPUT = 64
    """Steps are slower or shorter than commanded, because of robot.input_max or the motors of robot.file."""
    SLOWED_BY_FOOT_SPEED = 128
    """Steps are slower or shorter than commanded, because of robot.foot_speed_max or the joints of robot.file."""
    SLOWED_BY_REACH = 256
    """Steps are shorter than commanded, because the legs reach no further."""
    SLOWED_BY_FRICTION = 512
    """Steps are shorter than commanded, because longer ones would slip."""
    STANDING = 1024
    """A robot stands on both feet, or shifts its weight to set off."""
    DEGRADED = 2048
    """A robot's whole-body QP could not be met, so the torques are the nearest within the motors' limits."""
    SLOWED_BY_SLOPE = 4096
    """A robot walks or turns more slowly than commanded, because of a slope, stairs or gaps."""
    BAD_CLOCK = 8192
    """The time stepped back, stood still, or leapt by over ten ticks and 0.1 s. One usual tick was taken to pass."""
    MISSED_FOOTSTEP = 16384
    """A foot has landed over 2 cm from its place in the present list of footsteps."""


@dataclass(frozen=True)
class Command:
    """A controller's answer, to be held until the next tick."""

    left: LegCommand
    right: LegCommand
    status: Status
    height_reference: float | None
    """The z that the controller is holding; None after a bad observation."""
    tube_low: float
    """The lower edge of the trailing leg's admissible force, N. Both edges are zero outside double support."""
    tube_high: float


@dataclass(frozen=True)
class World:
    """What another simulator needs of a scenario's settings. Mass, stiffness and damping are the true ones.

    With robot.file the mass includes any payload, and the five fields after it are NaN.
    """

    duration: float
    control_rate: float
    mass: float
    stiffness: float
    damping: float
    leg_min: float
    leg_max: float
    input_max: float
    friction: float
    """If the scenario gives none, it is infinite, or 0.8 with robot.file."""
    speed: float
    """The mean forward speed commanded at the start."""
    height: float
    step_width: float
    onboard: bool = False
    """Whether sensors.kind is onboard."""


@dataclass(frozen=True)
class MotorSummary:
    """How hard a motor worked. Power is the size of torque times speed, so braking counts too."""

    name: str
    rms_torque: float
    peak_torque: float
    rms_speed: float
    peak_speed: float
    rms_power: float
    peak_power: float
    saturated: float
    """The share of the time at its limit."""


@dataclass(frozen=True)
class EstimateSummary:
    """How far the onboard estimate of the base was from the truth."""

    velocity_rms: float
    """m/s."""
    drift: float | None
    """Of its place at the end, as a share of the way; None if it has hardly moved."""


@dataclass(frozen=True)
class Summary:
    """The figures of summary.json, under the same names."""

    outcome: Outcome
    """Only a Simulation that is not done is still running."""
    clean: bool
    safe_stop: bool
    arrived: bool
    steps: int
    violations: dict[str, int]
    time: float
    distance: float
    mean_speed: float | None
    """From the fifth touchdown to the last; None before the sixth."""
    mean_lateral_speed: float | None
    height_error_max: float
    force_min: float
    force_max: float
    input_max: float
    friction_needed: float
    slowed_by: str | None = None
    """The scenario key of the limit that made steps slower or shorter than commanded, such as "robot.input_max"."""
    unknown_ahead: bool = False
    """Whether the safe stop is before unknown ground."""
    left_waypoint: bool = False
    """Whether it reached the last waypoint, and ended over 0.5 m from it."""
    off_command: bool = False
    """Whether the way that it made is far from the commanded one."""
    off_map: bool = False
    """Whether a foot ever stood beyond the map's edges, or where it has no data."""
    standing: bool = False
    """Whether a robot completed it standing on both feet."""
    degraded_ticks: int = 0
    """A robot's ticks with Status.DEGRADED."""
    cost_of_transport: float | None = None
    """The work of a robot's motors over its weight times its way; None if it has hardly moved."""
    motors: tuple[MotorSummary, ...] = ()
    unjudged: tuple[str, ...] = ()
    """What the referee could not judge for lack of a robot's shapes, as sentences."""
    estimate: EstimateSummary | None = None
    """The estimator's errors, for a whole walk on onboard sensors."""
