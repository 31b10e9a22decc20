#include "course.h"

#include <math.h>
#include <string.h>

#include "check.h"

/* MuJoCo knows no violations, so Slipwalk must not stop at one. Every twentieth tick is enough for a mean height. */
#define USUAL_OVERRIDES "on_violation=continue", "record_every=20"

static const double *column(const slipwalk_table *table, const char *name)
{
    for (size_t i = 0; i < table->columns; i++) {
        if (strcmp(table->names[i], name) == 0) {
            return table->values + i * table->rows;
        }
    }
    fail("a walk's table lacks a column");
    return NULL;
}

static void measure_ticks(course *given, slipwalk_handle walk)
{
    slipwalk_table ticks = {.size = sizeof ticks};
    check(slipwalk_walk_trajectory(walk, &ticks));
    const double *x = column(&ticks, "x"), *y = column(&ticks, "y"), *z = column(&ticks, "z");
    const double *left_down = column(&ticks, "left_contact"), *left_z = column(&ticks, "left_foot_z");
    const double *right_down = column(&ticks, "right_contact"), *right_z = column(&ticks, "right_foot_z");

    region seen = {x[0], x[0], y[0], y[0]};
    for (size_t i = 0; i < ticks.rows; i++) {
        slipwalk_leg_state left = {.contact = left_down[i] != 0, .foot.z = left_z[i]};
        slipwalk_leg_state right = {.contact = right_down[i] != 0, .foot.z = right_z[i]};
        meter_sample(&given->walk, z[i], &left, &right);
        seen = (region){fmin(seen.west, x[i]), fmax(seen.east, x[i]), fmin(seen.south, y[i]), fmax(seen.north, y[i])};
    }
    given->visited = seen;
}

static void measure_steps(course *given, slipwalk_handle walk)
{
    slipwalk_table steps = {.size = sizeof steps};
    check(slipwalk_walk_steps(walk, &steps));
    const double *time = column(&steps, "t"), *x = column(&steps, "foot_x"), *y = column(&steps, "foot_y");
    for (size_t i = 0; i < steps.rows; i++) {
        meter_touchdown(&given->walk, time[i], (slipwalk_vec3){x[i], y[i], 0});
    }
}

static course load_and_walk(const char *path, const char *const *overrides)
{
    course given = {.path = path, .world.size = sizeof given.world, .summary.size = sizeof given.summary};
    check(slipwalk_scenario_load(path, overrides, &given.scenario));
    check(slipwalk_scenario_world(given.scenario, &given.world));

    slipwalk_handle walk;
    double start = processor_time();
    check(slipwalk_walk_run(given.scenario, &walk));
    double spent = processor_time() - start;

    check(slipwalk_walk_summary(walk, &given.summary));
    given.walk.upright = given.summary.outcome == SLIPWALK_COMPLETED;
    given.walk.height_error = given.summary.height_error_max;
    given.walk.tick = spent / (given.summary.time * given.world.control_rate);
    measure_ticks(&given, walk);
    measure_steps(&given, walk);
    check(slipwalk_free(walk));
    return given;
}

/* The C interface does not list pushes or sensors. But walks repeat bit for bit, so any that matters shows. */
static int is_the_same_with(const course *given, const char *override)
{
    course other = load_and_walk(given->path, (const char *const[]){USUAL_OVERRIDES, override, NULL});
    check(slipwalk_free(other.scenario));
    return other.summary.distance == given->summary.distance && other.summary.force_max == given->summary.force_max;
}

course course_load(const char *path)
{
    course given = load_and_walk(path, (const char *const[]){USUAL_OVERRIDES, NULL});
    require(is_the_same_with(&given, "push=[]"), path, "the MuJoCo model has no pushes; remove [[push]]");
    require(is_the_same_with(&given, "sensors={}"), path, "the MuJoCo model has perfect sensors; remove [sensors]");
    require(!given.walk.upright || given.walk.steps > SETTLED_FROM, path,
            "the walk has too few steps to tell its speed; raise duration");
    require(given.world.step_width > 0 || given.visited.south == given.visited.north, path,
            "a walk in the plane must head along x here; set start.heading_deg to 0, or gait.step_width above 0");
    return given;
}

double course_ground(const course *given, double x, double y)
{
    double z;
    check(slipwalk_scenario_ground_height(given->scenario, x, y, &z));
    return z;
}
