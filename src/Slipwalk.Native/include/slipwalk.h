/*
 * Slipwalk's C interface: controllers and simulators for a two-legged robot, which is either the spring-mass model or
 * the one in a scenario's robot.file. C99 or C++11.
 *
 * Units are SI. x is forward, y left, z up. Text is UTF-8.
 *
 * Results.  A call that fails returns a code other than SLIPWALK_OK and leaves its outputs alone, except that a handle
 *           it would have made is set to 0. slipwalk_last_error() says why. Null pointers, and handles that are freed,
 *           made up or of the wrong kind, are such failures.
 * Handles.  Each is independent: a controller or walk outlives the scenario that it came from, and any thread may use
 *           any handle. Calls on one controller or simulation take turns, but a new map and a robot's commands take no
 *           turn. A call that is under way when its handle is freed ends as usual. A handle's number is never given
 *           out again.
 * Growth.   Later versions only add functions, flags, table columns, and fields at the end of the structs that begin
 *           with `size`. Set that to the struct's sizeof, also in outputs, and the library keeps within it:
 *               slipwalk_command command = {.size = sizeof command};
 * The host. The first call, other than of slipwalk_version or slipwalk_last_error, reserves up to 4 GB of address
 *           space, starts one sleeping thread, and handles SIGSEGV, SIGFPE and one unused real-time signal. A child
 *           that was forked during another thread's call gets SLIPWALK_FAILED. The library cannot be unloaded with
 *           dlclose. docs/c.md has the details.
 */
#ifndef SLIPWALK_H
#define SLIPWALK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * This header's version of the interface: 4 in Slipwalk 1.2.0, 3 in 1.1.0 and 1 in 1.0.0. A library serves it if
 * slipwalk_version() >= SLIPWALK_VERSION.
 */
#define SLIPWALK_VERSION 4

/* A scenario, a controller, an estimator, sensors, a simulation or a finished walk. 0 is none. */
typedef uint64_t slipwalk_handle;

typedef int32_t slipwalk_result;
enum {
    SLIPWALK_OK = 0,
    SLIPWALK_BAD_INPUT = 1,    /* A scenario, terrain file or value cannot be used. */
    SLIPWALK_BAD_ARGUMENT = 2, /* A pointer is null, a size or count is wrong, or text is not UTF-8. */
    SLIPWALK_BAD_HANDLE = 3,   /* The handle is freed, made up or of the wrong kind. */
    SLIPWALK_FAILED = 4        /* Anything else, such as a lack of memory, or a fork at a bad time. */
};

typedef struct slipwalk_vec3 {
    double x, y, z;
} slipwalk_vec3;

/* The library's version of the interface. */
uint32_t slipwalk_version(void);

/* Why this thread's last failed call failed, or "". Never null. It lasts until the thread's next failure or its end. */
const char *slipwalk_last_error(void);

/* Frees a handle of any kind. Freeing 0 does nothing; freeing twice gives SLIPWALK_BAD_HANDLE. */
slipwalk_result slipwalk_free(slipwalk_handle handle);

/* ---- Scenarios ---- */

/*
 * Reads a scenario from its TOML text; "" walks on flat ground. Paths in it start from base_directory, or from the
 * working directory if that is NULL. overrides is NULL, or a list such as {"gait.speed=0.8", NULL}.
 */
slipwalk_result slipwalk_scenario_parse(const char *text, const char *base_directory, const char *const *overrides,
                                        slipwalk_handle *scenario);

/* The same from a file. Paths in it start from its folder. */
slipwalk_result slipwalk_scenario_load(const char *path, const char *const *overrides, slipwalk_handle *scenario);

/*
 * What another simulator needs of a scenario's settings. With robot.file, mass is the true total with any payload, the
 * five fields after it are NAN, and friction is 0.8 unless it is given.
 */
typedef struct slipwalk_world {
    uint32_t size;
    double duration;                 /* s */
    double control_rate;             /* Updates of the controller a second. */
    double mass;                     /* kg. It and the next two are [plant]'s where given, else [robot]'s. */
    double stiffness;                /* N/m */
    double damping;                  /* N s/m */
    double leg_min, leg_max;         /* m */
    double input_max;                /* m/s^2 */
    double friction;                 /* INFINITY if the scenario gives none. */
    double speed;                    /* The mean forward speed commanded at the start, m/s. */
    double height;                   /* Of the mass above the ground, m. */
    double step_width;               /* 0 in the plane. */
    int32_t onboard;                 /* 1 if sensors.kind is onboard. Since version 4. */
} slipwalk_world;

slipwalk_result slipwalk_scenario_world(slipwalk_handle scenario, slipwalk_world *world);

/* The true ground's height at (x, y), with the noise of the scenario's seed. Controllers see only the map. */
slipwalk_result slipwalk_scenario_ground_height(slipwalk_handle scenario, double x, double y, double *height);

typedef struct slipwalk_leg_state {
    int32_t contact;    /* Not 0 while the foot is on the ground. */
    slipwalk_vec3 foot; /* In the world. */
    double rest_length; /* L, the leg's length with its spring relaxed, m. */
    double rest_rate;   /* L', m/s. */
} slipwalk_leg_state;

/* What the spring-mass model's controller is told at each tick. It works out forces from the springs' deflection. */
typedef struct slipwalk_observation {
    uint32_t size;
    double time; /* On any clock. Scheduled commands count from the first observation. */
    slipwalk_vec3 position, velocity; /* Of the mass. */
    slipwalk_leg_state left, right;
} slipwalk_observation;

/*
 * The walker at time 0: at rest at its reference height, above its stance foot. With robot.file it stands on both feet,
 * and this has its centre of mass and the middles of its soles.
 */
slipwalk_result slipwalk_scenario_initial_observation(slipwalk_handle scenario, slipwalk_observation *observation);

/* ---- Controllers ---- */

typedef struct slipwalk_leg_command {
    double input;            /* The rest length's acceleration, m/s^2. */
    slipwalk_vec3 aim;       /* Where the foot should be relative to the mass. Off the ground the leg points along it,
                                and its length follows the input alone. Zero keeps the leg's direction. */
    slipwalk_vec3 aim_rate;  /* The rate of aim, m/s. */
    int32_t swinging;        /* 1 if the hip should steer the leg; 0 if the leg bears weight and its hip is free. */
    int32_t expects_contact; /* 1 once the foot is ready to land. Until then, meeting the ground is no touchdown. */
} slipwalk_leg_command;

/* The flags of a command's status. Several may be set at once, so test them with &. */
enum {
    SLIPWALK_INPUT_LIMITED = 1,   /* A force barrier needed more than the input limit, and the limit won. */
    SLIPWALK_BAD_OBSERVATION = 2, /* It was not finite or not physical, and was ignored: inputs and aims are zero,
                                     and a robot's last command is given again. */
    SLIPWALK_SAFE_STOP = 4,       /* The map shows no way on, so the walker steps in place. */
    SLIPWALK_ARRIVED = 8,         /* It is at the end of its path: with soles, standing within 5 cm and 5 deg. */
    SLIPWALK_OFF_MAP = 16,        /* A foot stands beyond the map's edges, or where it has no data. */
    SLIPWALK_UNKNOWN_AHEAD = 32,  /* Unknown ground ahead slows it. With SAFE_STOP, it has all but stopped there. */

    /* Steps are slower or shorter than commanded, because of: */
    SLIPWALK_SLOWED_BY_INPUT = 64,       /* robot.input_max, or the motors of robot.file */
    SLIPWALK_SLOWED_BY_FOOT_SPEED = 128, /* robot.foot_speed_max, or the joints' speeds in robot.file */
    SLIPWALK_SLOWED_BY_REACH = 256,      /* the legs' reach, which follows from gait.height */
    SLIPWALK_SLOWED_BY_FRICTION = 512,   /* map.friction */

    /* Only with robot.file: */
    SLIPWALK_STANDING = 1024, /* It stands on both feet, or shifts its weight to set off. */
    SLIPWALK_DEGRADED = 2048, /* The whole-body QP could not be met. The torques are the nearest within the limits. */
    SLIPWALK_SLOWED_BY_SLOPE = 4096, /* It is slower than commanded, for a slope, stairs or gaps. */

    /* Since version 4: the time stepped back, stood still, or leapt by over ten ticks and 0.1 s. One tick passed. */
    SLIPWALK_BAD_CLOCK = 8192,

    /* Since version 4: a foot has landed over 2 cm from its place in the present list of footsteps. */
    SLIPWALK_MISSED_FOOTSTEP = 16384
};

/* A controller's answer, to be held until the next tick. */
typedef struct slipwalk_command {
    uint32_t size;
    uint32_t status;
    slipwalk_leg_command left, right;
    double height_reference;    /* The z that the controller is holding; NAN with SLIPWALK_BAD_OBSERVATION. */
    double tube_low, tube_high; /* The trailing leg's admissible force, N. Zero outside double support. */
} slipwalk_command;

/*
 * Makes the controller that a scenario names. It keeps state, so it serves one walk. With robot.file it ticks with
 * slipwalk_robot_update, and otherwise with slipwalk_controller_update. Either can be steered and given maps.
 */
slipwalk_result slipwalk_controller_create(slipwalk_handle scenario, slipwalk_handle *controller);

/*
 * Answers one observation, without allocating. The first begins single support on the leg in contact, or on the left
 * if both or neither are. An observation that is not finite gives SLIPWALK_OK and the status SLIPWALK_BAD_OBSERVATION.
 */
slipwalk_result slipwalk_controller_update(slipwalk_handle controller, const slipwalk_observation *observation,
                                           slipwalk_command *command);

/*
 * Changes the commanded motion from the next tick on: mean speeds forward and to the left in m/s, and the rate of
 * turning left in degrees a second. NULL keeps a value. The last two need gait.step_width above zero.
 */
slipwalk_result slipwalk_controller_steer(slipwalk_handle controller, const double *speed, const double *lateral_speed,
                                          const double *turn_rate_deg);

/*
 * Tells a robot to stop and stand on both feet, which needs robot.file and soles. stand = 0 ends that, and so does any
 * later speed or turn. Since version 3.
 */
slipwalk_result slipwalk_controller_stand(slipwalk_handle controller, int32_t stand);

/*
 * Takes any keys of a scenario's [[command]] but time, as TOML, from the next tick on:
 *     "goal = [3.0, 1.0] \n final_heading_deg = 90 \n posture = { left_elbow_joint = 0.2 }"
 * This allocates, and a goal's route is planned here, on the latest map. After a failure, such as a goal without a
 * route or a footstep out of reach, the last command stays. Since version 4.
 */
slipwalk_result slipwalk_controller_command(slipwalk_handle controller, const char *keys);

/* The values of slipwalk_map.outside: what the ground beyond the map's edges is taken to be. */
enum {
    SLIPWALK_OUTSIDE_KEEP = 0,   /* As for the last map, or as the scenario's map.outside says. */
    SLIPWALK_OUTSIDE_LEVEL = 1,  /* Level, at the height of the nearest edge. */
    SLIPWALK_OUTSIDE_UNKNOWN = 2 /* Unknown, so the robust controller stops before it. */
};

/* The ground, in the frame of the latest observations. Fill in either grid or profile, and leave the other zero. */
typedef struct slipwalk_map {
    uint32_t size;
    int32_t outside;
    struct {
        const double *heights;     /* heights[r * columns + c] lies at (origin_x + c cell_x, origin_y + r cell_y).
                                      NAN is unknown ground. At least one height must be known. */
        size_t columns, rows;      /* 2 to 8,192 each. */
        double cell_x, cell_y;     /* The distances between samples, m; 0.001 to 1,000. */
        double origin_x, origin_y; /* Where the first sample lies, m. */
    } grid;
    struct {
        const double *x, *z; /* Straight between the points, vertical where an x repeats, and the same at every y. */
        size_t points;       /* 1 to 2,000,000, with x never falling. */
    } profile;
    const double *uncertainty; /* How far the true ground may lie above or below, m; 0 to 1. NULL keeps the value. */
    const double *friction;    /* The coefficient to plan for; 0.01 to 100. NULL keeps the value. */
} slipwalk_map;

/*
 * Replaces the controller's whole map from the next tick on. Any thread may call this while another ticks: the arrays
 * are copied and prepared here, and the tick only picks up the result. After a failure the last map stays. This call
 * may allocate, and docs/c.md says when that pauses a real-time loop. Since version 2.
 */
slipwalk_result slipwalk_controller_update_map(slipwalk_handle controller, const slipwalk_map *map);

/* ---- A robot from its file. Since version 3. ---- */

/*
 * Positions q and velocities v have the order and conventions of MuJoCo's qpos and qvel for the same file:
 *     q: the base's place and quaternion (w, x, y, z), and then the joints;
 *     v: the base's velocity in the world's axes, its angular one in its own, and then the joints.
 * A ball joint has 4 numbers in q and 3 in v, and any other has one in each. Torques are at the joints, after any gear,
 * in N m or N. They have the order of the file's actuators, or of q for a URDF.
 */

/* How a robot's numbers are laid out. The arrays and names last until the scenario is freed. */
typedef struct slipwalk_robot {
    uint32_t size;
    size_t q_count, v_count;

    size_t joint_count; /* The joints after the base's, in the order of q. */
    const char *const *joint_names;
    const size_t *joint_q, *joint_v; /* Where each begins in q and in v. */

    size_t motor_count; /* In the order of the torques. */
    const char *const *motor_names;
    const size_t *motor_joints; /* The joint that each drives, as an index into joint_names. */
    const double *torque_min, *torque_max; /* The file's, or those of the scenario's [[motor]]. */

    const char *left_foot, *right_foot; /* The names of their bodies. */

    /* Since version 4. */
    size_t encoder_count;         /* The joints that a reading measures: the motors', and then any springs'. */
    const size_t *encoder_joints; /* As indices into joint_names. */
    size_t body_count;            /* The base, and then the others depth first. */
    const char *const *body_names;
    const ptrdiff_t *body_parents; /* As indices into body_names. The base's is -1. */
    const char *unjudged;          /* What the referee cannot judge for lack of shapes: a sentence a line, or "". */
    const double *body_masses;     /* kg, as the controller takes them. */
    const ptrdiff_t *joint_leaders; /* For each joint, the one that it is geared to follow, as a mimic does, or -1. */
} slipwalk_robot;

/* Describes a scenario's robot. Without robot.file, every count is 0 and every pointer is NULL. */
slipwalk_result slipwalk_scenario_robot(slipwalk_handle scenario, slipwalk_robot *robot);

/* Gives q at time 0, when the robot stands at rest on the true ground. q_count must be the robot's. */
slipwalk_result slipwalk_scenario_initial_pose(slipwalk_handle scenario, double *q, size_t q_count);

/* What a robot's controller is told at each tick. The counts must be the robot's. */
typedef struct slipwalk_robot_state {
    uint32_t size;
    double time; /* As in slipwalk_observation. */
    const double *q;
    size_t q_count;
    const double *v;
    size_t v_count;
    int32_t left_contact, right_contact; /* Not 0 while the foot touches the ground: bare switches, bounces and all. */
} slipwalk_robot_state;

/*
 * Its answer, to be held until the next tick. The arrays are the caller's, with a number for each motor. A struct that
 * ends after torque_count is served too.
 */
typedef struct slipwalk_robot_command {
    uint32_t size, status;
    double *torque;          /* Always finite and within the limits. */
    size_t torque_count;     /* The robot's motor_count. */
    double *position;        /* NULL, or takes where each motor's joint should be, rad or m. */
    double *velocity;        /* NULL, or takes how fast it should move, rad/s or m/s. */
    double height_reference; /* The z at which the controller is holding the centre of mass. */
} slipwalk_robot_command;

/*
 * Answers one state, without allocating. In the first, the robot stands on both feet. A state that is not finite gives
 * SLIPWALK_OK and the status SLIPWALK_BAD_OBSERVATION.
 */
slipwalk_result slipwalk_robot_update(slipwalk_handle controller, const slipwalk_robot_state *state,
                                      slipwalk_robot_command *command);

/* ---- Whole walks ---- */

/*
 * Simulates a scenario. A fall is a result, not a failure. A walk whose trajectory and joints would hold over
 * 240,000,000 numbers is refused at once: that is 10,000,000 rows of the spring-mass model.
 */
slipwalk_result slipwalk_walk_run(slipwalk_handle scenario, slipwalk_handle *walk);

/* The values of slipwalk_summary.outcome. Only a simulation that is not done is running. */
enum { SLIPWALK_COMPLETED = 0, SLIPWALK_STOPPED = 1, SLIPWALK_FELL = 2, SLIPWALK_RUNNING = 3 };

/* The figures of summary.json, under the same names. */
typedef struct slipwalk_summary {
    uint32_t size;
    int32_t outcome;
    int32_t clean, safe_stop, arrived; /* 0 or 1 */
    int32_t steps;
    struct {
        int32_t trip, leg_strike, overreach, pull, slip, foot_speed;
    } violations;
    double time;                           /* When the walk ended, s. */
    double distance;                       /* Horizontal, in a straight line from start to end, m. */
    double mean_speed, mean_lateral_speed; /* m/s. NAN before the sixth touchdown. */
    double height_error_max;               /* The mass's greatest distance from its reference height, m. */
    double force_min, force_max;           /* Of a standing leg, N. */
    double input_max;                      /* m/s^2. With robot.file, a leg motor's share of its limit. */
    double friction_needed;                /* The least coefficient with which nothing would have slipped. */

    /* Since version 2. */
    uint32_t slowed_by;    /* The SLIPWALK_SLOWED_BY_ flag of the limit that slowed the most steps, or 0. */
    int32_t unknown_ahead; /* 1 if the safe stop is before unknown ground. */
    int32_t left_waypoint; /* 1 if it reached the last waypoint, and ended over 0.5 m from it. */
    int32_t off_command;   /* 1 if the way that it made is far from the commanded one. */
    int32_t off_map;       /* 1 if a foot ever stood beyond the map's edges, or where it has no data. */

    /* Since version 3. They are 0 without robot.file. */
    int32_t self_collision;  /* One more count of violations: the legs overlapped. */
    int32_t standing;        /* 1 if it was completed standing on both feet. */
    int32_t slowed_by_file;  /* 1 if the limit of slowed_by is one of robot.file. */
    int64_t degraded_ticks;  /* The ticks with SLIPWALK_DEGRADED. */

    /* Since version 4. */
    int32_t spin, slam, body_collision; /* Three more counts of violations. They are 0 without robot.file. */
    double cost_of_transport;           /* NAN without robot.file, or if it has hardly moved. */
    struct {
        double velocity_rms, drift; /* NAN unless a whole walk was on onboard sensors. */
    } estimate;
} slipwalk_summary;

/* Sums up a walk, or a simulation as far as it has come. */
slipwalk_result slipwalk_walk_summary(slipwalk_handle walk, slipwalk_summary *summary);

/* How hard a motor worked: the figures of summary.json, under the same names. */
typedef struct slipwalk_motor_summary {
    double rms_torque, peak_torque; /* N m */
    double rms_speed, peak_speed;   /* rad/s */
    double rms_power, peak_power;   /* W, braking included. */
    double saturated;               /* The share of the time at its limit. */
} slipwalk_motor_summary;

/* Gives them for a walk or a simulation. motors_count must be the robot's motor_count. Since version 4. */
slipwalk_result slipwalk_walk_motors(slipwalk_handle walk, slipwalk_motor_summary *motors, size_t motors_count);

/* Named columns, end to end: row r of column c is values[c * rows + r]. They last until the walk is freed. */
typedef struct slipwalk_table {
    uint32_t size;
    size_t rows, columns;
    const char *const *names;
    const double *values;
} slipwalk_table;

/* The columns of trajectory.csv: a row for every record_every ticks. */
slipwalk_result slipwalk_walk_trajectory(slipwalk_handle walk, slipwalk_table *table);

/* The columns of steps.csv: a row for each touchdown. "leg" is 0 for the left and 1 for the right. */
slipwalk_result slipwalk_walk_steps(slipwalk_handle walk, slipwalk_table *table);

/* The columns of joints.csv: t, q, v and the torques. It has none without robot.file. Since version 3. */
slipwalk_result slipwalk_walk_joints(slipwalk_handle walk, slipwalk_table *table);

/* The formats of a motion clip: the npz of Isaac Lab's AMP, and the CSV of Unitree's retargeted LAFAN1 set. */
enum { SLIPWALK_AMP = 0, SLIPWALK_LAFAN = 1 };

/*
 * Writes a robot's walk to a path, as "slipwalk export" does. It simulates a scenario for that, or if that is 0 reads a
 * folder of results. With cycle, it is one stride that loops. Since version 4.
 */
slipwalk_result slipwalk_export(slipwalk_handle scenario, const char *folder, const char *path, int32_t format,
                                double fps, int32_t cycle);

/* ---- A simulation that you step. Since version 4. ---- */

/*
 * Makes a robot's plant, sensors and referee, with no controller, at time 0. If record is not 0, the commands since
 * the last reset are kept in a temporary file, so that the walk can be saved.
 */
slipwalk_result slipwalk_simulation_create(slipwalk_handle scenario, int32_t record, slipwalk_handle *simulation);

/* What the robot's own sensors say. The arrays are the caller's, and the counts must be the robot's. */
typedef struct slipwalk_reading {
    uint32_t size;
    int32_t done; /* 1 once the walk has ended: at its duration, at a violation that stops it, or by a fall. */
    double time;
    double orientation[4]; /* The IMU's own quaternion, w first. */
    slipwalk_vec3 gyro;    /* In its axes, rad/s. */
    slipwalk_vec3 accel;   /* In its axes, m/s^2. It is 9.81 upwards at rest. */
    double *position, *velocity;
    size_t encoder_count;
    double *torque; /* Each drive's own estimate. */
    size_t motor_count;
} slipwalk_reading;

/*
 * What the drives hold until the next tick. Each applies torque + kp (position - q) + kd (velocity - v), within its
 * limits. An array has a number for each motor, or is NULL for zeros.
 */
typedef struct slipwalk_joint_command {
    uint32_t size;
    uint32_t status; /* What the controller reports. The summary repeats it, and the referee never sees it. */
    const double *position, *velocity, *kp, *kd, *torque;
    size_t motor_count;
    const double *height_reference; /* For the results: the z that the controller holds. NULL is the gait's. */
} slipwalk_joint_command;

/*
 * Begins anew at time 0, and gives the first reading. seed is NULL for the scenario's. joints is NULL for the robot's
 * own standing pose. Else it has the positions of a reading, or of the motors alone, or all of q after the base's, and
 * the robot is set down upright in that pose.
 */
slipwalk_result slipwalk_simulation_reset(slipwalk_handle simulation, const int64_t *seed, const double *joints,
                                          size_t joints_count, slipwalk_reading *reading);

/*
 * Simulates one tick without allocating, and gives the reading after it. A command that is not finite or has a negative
 * gain gives SLIPWALK_BAD_INPUT and changes nothing. So does a step when it is done, or has become unstable.
 */
slipwalk_result slipwalk_simulation_step(slipwalk_handle simulation, const slipwalk_joint_command *command,
                                         slipwalk_reading *reading);

/* A robot's whole state. The arrays are the caller's, and the counts must be the robot's. */
typedef struct slipwalk_state {
    uint32_t size;
    double time;
    double *q;
    size_t q_count;
    double *v;
    size_t v_count;
    int32_t left_contact, right_contact;
} slipwalk_state;

/* Gives the true state. */
slipwalk_result slipwalk_simulation_truth(slipwalk_handle simulation, slipwalk_state *state);

/* Gives the state as exact sensors tell it to slipwalk_robot_update, with delay and noise. Onboard ones do not. */
slipwalk_result slipwalk_simulation_sensed(slipwalk_handle simulation, slipwalk_state *state);

/* Pushes the base at its centre of mass from now on, with a force in the world's axes, for a time in seconds. */
slipwalk_result slipwalk_simulation_push(slipwalk_handle simulation, const slipwalk_vec3 *force, double duration);

/* Gives x, y, z and the quaternion (w first) of each body in the world. poses_count must be 7 times body_count. */
slipwalk_result slipwalk_simulation_link_poses(slipwalk_handle simulation, double *poses, size_t poses_count);

/* Writes the walk since the last reset into a folder, with the same files and report.html as "slipwalk run". */
slipwalk_result slipwalk_simulation_save(slipwalk_handle simulation, const char *folder);

/* A part of a robot as triangles, for drawing it. Its arrays last until the scenario is freed. */
typedef struct slipwalk_mesh {
    uint32_t size;
    size_t body; /* As an index into body_names. */
    size_t vertex_count;
    const slipwalk_vec3 *vertices; /* In that body's frame. */
    size_t triangle_count;
    const int32_t *triangles; /* Three indices of vertices for each. */
    slipwalk_vec3 colour;     /* Red, green and blue from 0 to 1; NAN if the file gives none. */
} slipwalk_mesh;

/* Counts the parts that the robot's file shows, or that collide where it shows none. The first call reads them. */
slipwalk_result slipwalk_scenario_mesh_count(slipwalk_handle scenario, size_t *count);

slipwalk_result slipwalk_scenario_mesh(slipwalk_handle scenario, size_t index, slipwalk_mesh *mesh);

/* ---- Walking on a robot's own sensors. Since version 4. ---- */

/*
 * Makes a controller for the scenario's robot that needs only a slipwalk_reading. It is steered, told to stand and
 * given maps like the others.
 */
slipwalk_result slipwalk_onboard_create(slipwalk_handle scenario, slipwalk_handle *controller);

enum {
    SLIPWALK_MODE_LIMP,     /* The motors are slack. */
    SLIPWALK_MODE_RISING,   /* The joints move to the standing pose, and hold it until the feet carry the robot. */
    SLIPWALK_MODE_STANDING, /* It balances on both feet. */
    SLIPWALK_MODE_WALKING,  /* It steps, or shifts its weight to do so. */
    SLIPWALK_MODE_DAMPING   /* The motors only brake, until slipwalk_onboard_reset. */
};

/* Why it is damping. */
enum {
    SLIPWALK_STOP_NONE,
    SLIPWALK_STOP_USER,
    SLIPWALK_STOP_FALL,
    SLIPWALK_STOP_STALE,        /* No new reading came in time. */
    SLIPWALK_STOP_FROZEN,       /* The IMU or the encoders repeat their numbers, although time passes. */
    SLIPWALK_STOP_BAD_READINGS, /* Reading after reading is not finite or not physical. */
    SLIPWALK_STOP_JOINT_RANGE   /* A joint stays far past its range. */
};

/* Its answer, as in a slipwalk_joint_command. The arrays are the caller's, and all five are needed. */
typedef struct slipwalk_onboard_command {
    uint32_t size, status;
    double *position, *velocity, *kp, *kd, *torque; /* Always finite and within the limits. */
    size_t motor_count;
    double height_reference; /* The z at which the controller is holding the centre of mass, or NAN. */
    int32_t mode, stop_cause;
    int32_t stop_joint; /* The index of the joint that is to blame, or -1. */
} slipwalk_onboard_command;

/*
 * Answers one reading, without allocating. If the first shows the robot standing it walks at once, and else it rises.
 * One that is not finite or not physical is dropped, with SLIPWALK_OK and SLIPWALK_BAD_OBSERVATION.
 */
slipwalk_result slipwalk_onboard_update(slipwalk_handle controller, const slipwalk_reading *reading,
                                        slipwalk_onboard_command *command);

/* Goes to damping at the next reading. */
slipwalk_result slipwalk_onboard_stop(slipwalk_handle controller);

/* Begins anew, with the scenario's commands and map. With limp, the motors stay slack until slipwalk_onboard_rise. */
slipwalk_result slipwalk_onboard_reset(slipwalk_handle controller, int limp);

/* Lets such a robot rise. One that is not about upright ignores this. */
slipwalk_result slipwalk_onboard_rise(slipwalk_handle controller);

/* Makes the scenario's sensors, with their noise and delay, for a simulator of your own. They serve one walk. */
slipwalk_result slipwalk_sensors_create(slipwalk_handle scenario, slipwalk_handle *sensors);

/*
 * Takes the true state and the torque that each motor was last asked for, once a tick, and gives the reading then. It
 * allocates nothing.
 */
slipwalk_result slipwalk_sensors_read(slipwalk_handle sensors, const slipwalk_robot_state *truth, const double *torque,
                                      slipwalk_reading *reading);

/* Makes that controller's estimator alone, for a log or for a controller of your own. */
slipwalk_result slipwalk_estimator_create(slipwalk_handle scenario, slipwalk_handle *estimator);

/* Takes one reading, without allocating. status gets SLIPWALK_BAD_OBSERVATION, SLIPWALK_BAD_CLOCK or 0. */
slipwalk_result slipwalk_estimator_update(slipwalk_handle estimator, const slipwalk_reading *reading, uint32_t *status);

/* A robot's state as its sensors show it. The arrays are the caller's, and the counts must be the robot's. */
typedef struct slipwalk_estimate {
    uint32_t size;
    double *q;
    size_t q_count;
    double *v;
    size_t v_count;
    double left_load, right_load; /* The ground's upward force on each foot, N. */
} slipwalk_estimate;

/* Gives the state at the last reading that could be used, for an estimator or an onboard controller. */
slipwalk_result slipwalk_estimator_state(slipwalk_handle estimator, slipwalk_estimate *estimate);

#ifdef __cplusplus
}
#endif

#endif
