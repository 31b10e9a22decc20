"""The structs of slipwalk.h, field for field."""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_ssize_t, c_uint32, c_void_p
from typing import Any

VIOLATIONS = "trip leg_strike overreach pull slip foot_speed"
ROBOT_VIOLATIONS = "self_collision spin slam body_collision"
Vec3 = c_double * 3


def _fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(ctypes.Structure):
    """A struct whose first field is its own size."""

    def __init__(self, **fields: object) -> None:
        super().__init__(size=ctypes.sizeof(self), **fields)


class LegState(ctypes.Structure):
    _fields_ = [
        ("contact", c_int32),
        ("foot", Vec3),
        *_fields(c_double, "rest_length rest_rate"),
    ]


class Observation(Sized):
    _fields_ = [
        ("size", c_uint32),
        ("time", c_double),
        *_fields(Vec3, "position velocity"),
        *_fields(LegState, "left right"),
    ]


class LegCommand(ctypes.Structure):
    _fields_ = [
        ("input", c_double),
        *_fields(Vec3, "aim aim_rate"),
        *_fields(c_int32, "swinging expects_contact"),
    ]


class Command(Sized):
    _fields_ = [
        *_fields(c_uint32, "size status"),
        *_fields(LegCommand, "left right"),
        *_fields(c_double, "height_reference tube_low tube_high"),
    ]


class Robot(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_size_t, "q_count v_count joint_count"),
        ("joint_names", POINTER(c_char_p)),
        *_fields(POINTER(c_size_t), "joint_q joint_v"),
        ("motor_count", c_size_t),
        ("motor_names", POINTER(c_char_p)),
        ("motor_joints", POINTER(c_size_t)),
        *_fields(POINTER(c_double), "torque_min torque_max"),
        *_fields(c_char_p, "left_foot right_foot"),
        ("encoder_count", c_size_t),
        ("encoder_joints", POINTER(c_size_t)),
        ("body_count", c_size_t),
        ("body_names", POINTER(c_char_p)),
        ("body_parents", POINTER(c_ssize_t)),
        ("unjudged", c_char_p),
        ("body_masses", POINTER(c_double)),
        ("joint_leaders", POINTER(c_ssize_t)),
    ]


class RobotState(Sized):
    _fields_ = [
        ("size", c_uint32),
        ("time", c_double),
        ("q", c_void_p),
        ("q_count", c_size_t),
        ("v", c_void_p),
        ("v_count", c_size_t),
        *_fields(c_int32, "left_contact right_contact"),
    ]


class RobotCommand(Sized):
    _fields_ = [
        *_fields(c_uint32, "size status"),
        ("torque", c_void_p),
        ("torque_count", c_size_t),
        *_fields(c_void_p, "position velocity"),
        ("height_reference", c_double),
    ]


class Reading(Sized):
    _fields_ = [
        ("size", c_uint32),
        ("done", c_int32),
        ("time", c_double),
        ("orientation", c_double * 4),
        *_fields(Vec3, "gyro accel"),
        *_fields(c_void_p, "position velocity"),
        ("encoder_count", c_size_t),
        ("torque", c_void_p),
        ("motor_count", c_size_t),
    ]


class JointCommand(Sized):
    _fields_ = [
        *_fields(c_uint32, "size status"),
        *_fields(c_void_p, "position velocity kp kd torque"),
        ("motor_count", c_size_t),
        ("height_reference", c_void_p),
    ]


class OnboardCommand(Sized):
    _fields_ = [
        *_fields(c_uint32, "size status"),
        *_fields(c_void_p, "position velocity kp kd torque"),
        ("motor_count", c_size_t),
        ("height_reference", c_double),
        *_fields(c_int32, "mode stop_cause stop_joint"),
    ]


class Estimate(Sized):
    _fields_ = [
        ("size", c_uint32),
        ("q", c_void_p),
        ("q_count", c_size_t),
        ("v", c_void_p),
        ("v_count", c_size_t),
        *_fields(c_double, "left_load right_load"),
    ]


class Mesh(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_size_t, "body vertex_count"),
        ("vertices", POINTER(c_double)),
        ("triangle_count", c_size_t),
        ("triangles", POINTER(c_int32)),
        ("colour", Vec3),
    ]


class Grid(ctypes.Structure):
    _fields_ = [
        ("heights", POINTER(c_double)),
        *_fields(c_size_t, "columns rows"),
        *_fields(c_double, "cell_x cell_y origin_x origin_y"),
    ]


class Profile(ctypes.Structure):
    _fields_ = [
        *_fields(POINTER(c_double), "x z"),
        ("points", c_size_t),
    ]


class Map(Sized):
    _fields_ = [
        ("size", c_uint32),
        ("outside", c_int32),
        ("grid", Grid),
        ("profile", Profile),
        *_fields(POINTER(c_double), "uncertainty friction"),
    ]


class World(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_double, "duration control_rate mass stiffness damping leg_min leg_max input_max"),
        *_fields(c_double, "friction speed height step_width"),
        ("onboard", c_int32),
    ]


class Summary(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_int32, "outcome clean safe_stop arrived steps"),
        *_fields(c_int32, VIOLATIONS),
        *_fields(c_double, "time distance mean_speed mean_lateral_speed"),
        *_fields(c_double, "height_error_max force_min force_max input_max friction_needed"),
        ("slowed_by", c_uint32),
        *_fields(c_int32, "unknown_ahead left_waypoint off_command off_map"),
        *_fields(c_int32, "self_collision standing slowed_by_file"),
        ("degraded_ticks", c_int64),
        *_fields(c_int32, "spin slam body_collision"),
        *_fields(c_double, "cost_of_transport estimate_velocity_rms estimate_drift"),
    ]


class Table(Sized):
    _fields_ = [
        ("size", c_uint32),
        *_fields(c_size_t, "rows columns"),
        ("names", POINTER(c_char_p)),
        ("values", c_void_p),
    ]
