/*
 * Slipwalk's C interface: controllers for a two-legged spring-mass walker, and its simulator. C99 or C++11.
 *
 * Units are SI. x is forward, y left, z up. Text is UTF-8.
 *
 * Results.  A call that fails returns a code other than SLIPWALK_OK and leaves its outputs alone, except that a handle
 *           it would have made is set to 0. slipwalk_last_error() says why. Null pointers, and handles that are freed,
 *           made up or of the wrong kind, are such failures.
 * Handles.  Each is independent: a controller or walk outlives the scenario that it came from, and any thread may use
 *           any handle. Calls that update or steer one controller take turns, and a new map takes no turn. A call that
 *           is under way when its handle is freed ends as usual. A handle's number is never given out again.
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
 * This header's version of the interface: 2 in Slipwalk 1.1.0, and 1 in 1.0.0. A library serves it if
 * slipwalk_version() >= SLIPWALK_VERSION.
 */
#define SLIPWALK_VERSION 2

/* A scenario, a controller or a finished walk. 0 is none. */
typedef uint64_t slipwalk_handle;

typedef int32_t slipwalk_result;
enum {
    SLIPWALK_OK = 0,
    SLIPWALK_BAD_INPUT = 1,    /* A scenario, terrain file or value cannot be used. */
    SLIPWALK_BAD_ARGUMENT = 2, /* A pointer is null, a size is too small, or text is not UTF-8. */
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

/* What another simulator needs of a scenario's settings. */
typedef struct slipwalk_world {
    uint32_t size;
    double duration;                 /* s */
    double control_rate;             /* Calls of slipwalk_controller_update a second. */
    double mass;                     /* kg. It and the next two are [plant]'s where given, else [robot]'s. */
    double stiffness;                /* N/m */
    double damping;                  /* N s/m */
    double leg_min, leg_max;         /* m */
    double input_max;                /* m/s^2 */
    double friction;                 /* INFINITY if the scenario gives none. */
    double speed;                    /* The mean forward speed commanded at the start, m/s. */
    double height;                   /* Of the mass above the ground, m. */
    double step_width;               /* 0 in the plane. */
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

/* What a controller is told at each tick. It works out forces from the springs' deflection. */
typedef struct slipwalk_observation {
    uint32_t size;
    double time; /* On any clock that does not run backwards. Scheduled commands count from the first observation. */
    slipwalk_vec3 position, velocity; /* Of the mass. */
    slipwalk_leg_state left, right;
} slipwalk_observation;

/* The walker at time 0: at rest at its reference height, above its stance foot. */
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

/* The flags of slipwalk_command.status. Several may be set at once, so test them with &. */
enum {
    SLIPWALK_INPUT_LIMITED = 1,   /* A force barrier needed more than the input limit, and the limit won. */
    SLIPWALK_BAD_OBSERVATION = 2, /* It was not finite or not physical, and was ignored: inputs and aims are zero. */
    SLIPWALK_SAFE_STOP = 4,       /* The map shows no way on, so the walker steps in place. */
    SLIPWALK_ARRIVED = 8,         /* The walker has reached the last waypoint and is still there, stepping in place. */
    SLIPWALK_OFF_MAP = 16,        /* A foot stands beyond the map's edges, or where it has no data. */
    SLIPWALK_UNKNOWN_AHEAD = 32,  /* Unknown ground ahead slows it. With SAFE_STOP, it has all but stopped there. */

    /* Steps are slower or shorter than commanded, because of: */
    SLIPWALK_SLOWED_BY_INPUT = 64,       /* robot.input_max */
    SLIPWALK_SLOWED_BY_FOOT_SPEED = 128, /* robot.foot_speed_max */
    SLIPWALK_SLOWED_BY_REACH = 256,      /* the legs' reach, which follows from gait.height */
    SLIPWALK_SLOWED_BY_FRICTION = 512    /* map.friction */
};

/* A controller's answer, to be held until the next tick. */
typedef struct slipwalk_command {
    uint32_t size;
    uint32_t status;
    slipwalk_leg_command left, right;
    double height_reference;    /* The z that the controller is holding; NAN with SLIPWALK_BAD_OBSERVATION. */
    double tube_low, tube_high; /* The trailing leg's admissible force, N. Zero outside double support. */
} slipwalk_command;

/* Makes the controller that a scenario names. It keeps state, so it serves one walk. */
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
 * allocates, and docs/c.md says what that means for a real-time loop. Since version 2.
 */
slipwalk_result slipwalk_controller_update_map(slipwalk_handle controller, const slipwalk_map *map);

/* ---- Whole walks, in Slipwalk's own simulator ---- */

/* Simulates a scenario. A fall is a result, not a failure. A trajectory of over 10,000,000 rows is refused at once. */
slipwalk_result slipwalk_walk_run(slipwalk_handle scenario, slipwalk_handle *walk);

/* The values of slipwalk_summary.outcome. */
enum { SLIPWALK_COMPLETED = 0, SLIPWALK_STOPPED = 1, SLIPWALK_FELL = 2 };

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
    double input_max;                      /* m/s^2 */
    double friction_needed;                /* The least coefficient with which nothing would have slipped. */

    /* Since version 2. */
    uint32_t slowed_by;    /* The SLIPWALK_SLOWED_BY_ flag of the limit that slowed the most steps, or 0. */
    int32_t unknown_ahead; /* 1 if the safe stop is before unknown ground. */
    int32_t left_waypoint; /* 1 if it reached the last waypoint, and ended over 0.5 m from it. */
    int32_t off_command;   /* 1 if the way that it made is far from the commanded one. */
    int32_t off_map;       /* 1 if a foot ever stood beyond the map's edges, or where it has no data. */
} slipwalk_summary;

slipwalk_result slipwalk_walk_summary(slipwalk_handle walk, slipwalk_summary *summary);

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

#ifdef __cplusplus
}
#endif

#endif
