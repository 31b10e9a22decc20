/*
 * Walks each scenario named on the command line twice, in MuJoCo and in Slipwalk's own simulator, and prints the two
 * side by side. Exits 0 if every MuJoCo walk stays up, within 10% of the other's speed and 3 cm of its height.
 */
#include <math.h>
#include <string.h>

#include "biped.h"
#include "check.h"
#include "course.h"
#include "world.h"

static const double SPEED_TOLERANCE = 0.1;
static const double SPEED_TOLERANCE_MIN = 0.02; /* m/s. Even steps in place wander by about this much. */
static const double HEIGHT_TOLERANCE = 0.03;    /* m */

/* Shortens MuJoCo's step until a whole number of them makes a control tick. Returns that number. */
static long fit_steps_to_tick(mjModel *model, double control_rate)
{
    const double rounding = 1e-9;
    double steps = ceil(1 / (control_rate * model->opt.timestep) - rounding);
    model->opt.timestep = 1 / (control_rate * steps);
    return (long)steps;
}

static void note_touchdown(meter *walk, const slipwalk_observation *seen, const slipwalk_command *before,
                           const slipwalk_command *after)
{
    if (before->left.swinging && !after->left.swinging) {
        meter_touchdown(walk, seen->time, seen->left.foot);
    } else if (before->right.swinging && !after->right.swinging) {
        meter_touchdown(walk, seen->time, seen->right.foot);
    }
}

static meter walk_in_mujoco(const course *given)
{
    const slipwalk_world *world = &given->world;
    mjModel *model = world_load(given);
    const char *misfit = biped_fit(model, world);
    require(misfit == NULL, given->path, misfit);
    long substeps = fit_steps_to_tick(model, world->control_rate);
    mjData *data = mj_makeData(model);

    slipwalk_handle controller;
    slipwalk_observation seen = {.size = sizeof seen};
    slipwalk_command command = {.size = sizeof command};
    check(slipwalk_controller_create(given->scenario, &controller));
    check(slipwalk_scenario_initial_observation(given->scenario, &seen));
    biped_place(data, &seen);

    meter walk = {.upright = 1};
    meter_sample(&walk, seen.position.z, &seen.left, &seen.right);
    long ticks = 0;
    double start = processor_time();
    for (; walk.upright && ticks < lround(world->duration * world->control_rate); ticks++) {
        slipwalk_command before = command;
        for (long i = 0; i < substeps; i++) {
            mj_step1(model, data);
            if (i == 0) {
                seen = biped_observe(model, data);
                check(slipwalk_controller_update(controller, &seen, &command));
            }
            biped_drive(model, data, &command, data->time - seen.time);
            mj_step2(model, data);
        }

        note_touchdown(&walk, &seen, &before, &command);
        double height = meter_sample(&walk, seen.position.z, &seen.left, &seen.right);
        walk.height_error = fmax(walk.height_error, fabs(seen.position.z - command.height_reference));

        /* MuJoCo resets an unstable simulation with a warning, which must not pass for a walk. */
        int physical = !(command.status & SLIPWALK_BAD_OBSERVATION) && data->warning[mjWARN_BADQACC].number == 0;
        walk.upright = physical && height > world->height / 2;
    }
    walk.tick = (processor_time() - start) / (double)ticks;

    check(slipwalk_free(controller));
    mj_deleteData(data);
    mj_deleteModel(model);
    return walk;
}

/*
 * Slipwalk's own walk is the measure, since it follows every command, waypoint and stop of the scenario. If that one
 * fell, the gait's settings are.
 */
static int holds(const meter *walk, const course *given)
{
    double speed = given->walk.upright ? meter_speed(&given->walk) : fabs(given->world.speed);
    double height = given->walk.upright ? meter_height(&given->walk) : given->world.height;
    int keeps_speed = fabs(meter_speed(walk) - speed) <= fmax(SPEED_TOLERANCE * speed, SPEED_TOLERANCE_MIN);
    int keeps_height = fabs(meter_height(walk) - height) <= HEIGHT_TOLERANCE && walk->height_error <= HEIGHT_TOLERANCE;
    return walk->upright && keeps_speed && keeps_height;
}

static void print_row(const char *name, const char *simulator, const meter *walk, const course *given)
{
    double speed = given->world.speed < 0 ? -meter_speed(walk) : meter_speed(walk);
    printf("%-12s %-9s %7s %5d %9.3f %8.3f %8.1f %7.2f", name, simulator, walk->upright ? "yes" : "NO", walk->steps,
           speed, meter_height(walk), 1e3 * walk->height_error, 1e6 * walk->tick);
}

/* Walks one scenario in both, and prints them. Returns whether MuJoCo's walk holds. */
static int compare(const char *path)
{
    course given = course_load(path);
    meter walk = walk_in_mujoco(&given);
    int held = holds(&walk, &given);

    const char *slash = strrchr(path, '/');
    print_row(slash ? slash + 1 : path, "MuJoCo", &walk, &given);
    printf("  %s\n", held ? "holds" : "FAILS");
    print_row("", "Slipwalk", &given.walk, &given);
    printf("  %.0f times as fast%s%s\n", walk.tick / given.walk.tick, given.summary.clean ? "" : ", not clean",
           given.summary.safe_stop ? ", safe stop" : "");
    check(slipwalk_free(given.scenario));
    return held;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fail("name one or more scenario files");
    }

    int held = 0;
    printf("course       simulator upright steps speed_m/s height_m error_mm tick_us\n");
    for (int i = 1; i < argc; i++) {
        held += compare(argv[i]);
    }
    printf("%d of %d MuJoCo walks stay up within 10%% of their speed and 3 cm of their height.\n", held, argc - 1);
    return held == argc - 1 ? 0 : 1;
}
