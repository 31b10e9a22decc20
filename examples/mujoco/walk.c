/*
 * Walks each scenario named on the command line twice, in MuJoCo and in Slipwalk's own simulator, and prints the two
 * side by side. Exits 0 if every MuJoCo walk stays up, within 10% of its speed and 3 cm of its height.
 */
#include <math.h>
#include <string.h>
#include <time.h>

#include "biped.h"
#include "check.h"
#include "world.h"

static const double SPEED_TOLERANCE = 0.1;
static const double HEIGHT_TOLERANCE = 0.03;
static const int SETTLED_FROM = 5; /* As in summary.json, the speed counts from the fifth touchdown. */

typedef struct figures {
    int upright, steps;
    double speed;        /* Mean, m/s. */
    double height_error; /* The largest distance from the controller's reference, m. */
    double height;       /* The mean above the true ground, m. */
    double tick;         /* Processor time for a control tick and its physics, s. */
} figures;

static double processor_time(void) { return (double)clock() / CLOCKS_PER_SEC; }

static figures walk_in_mujoco(slipwalk_handle scenario, const slipwalk_world *world)
{
    mjModel *model = world_load(scenario, 1.5 * world->speed * world->duration + 2);
    mjData *data = mj_makeData(model);
    slipwalk_observation seen = {.size = sizeof seen}, settled = seen, last = seen;
    slipwalk_command command = {.size = sizeof command};
    slipwalk_handle controller;
    check(slipwalk_controller_create(scenario, &controller));
    check(slipwalk_scenario_initial_observation(scenario, &seen));
    biped_place(data, &seen);

    figures result = {.upright = 1};
    long substeps = lround(1 / (world->control_rate * model->opt.timestep)), ticks = 0;
    double start = processor_time();
    for (; result.upright && ticks < lround(world->duration * world->control_rate); ticks++) {
        int was_swinging = command.left.swinging || command.right.swinging;
        for (long i = 0; i < substeps; i++) {
            mj_step1(model, data);
            if (i == 0) {
                seen = biped_observe(model, data);
                check(slipwalk_controller_update(controller, &seen, &command));
            }
            biped_drive(model, data, &command, data->time - seen.time);
            mj_step2(model, data);
        }

        if (was_swinging && !command.left.swinging && !command.right.swinging) {
            last = seen;
            settled = ++result.steps == SETTLED_FROM ? seen : settled;
        }
        double height = seen.position.z - ground_height(scenario, seen.position.x, seen.position.y);
        result.height += height;
        result.height_error = fmax(result.height_error, fabs(seen.position.z - command.height_reference));

        /* MuJoCo resets an unstable simulation with a warning, which must not pass for a walk. */
        result.upright = height > world->height / 2 && !(command.status & SLIPWALK_BAD_OBSERVATION) && data->warning[mjWARN_BADQACC].number == 0;
    }

    result.tick = (processor_time() - start) / (double)ticks;
    result.height /= (double)ticks;
    result.speed = (last.position.x - settled.position.x) / (last.time - settled.time);
    check(slipwalk_free(controller));
    mj_deleteData(data);
    mj_deleteModel(model);
    return result;
}

static const double *column(const slipwalk_table *table, const char *name)
{
    for (size_t i = 0; i < table->columns; i++) {
        if (strcmp(table->names[i], name) == 0) {
            return table->values + i * table->rows;
        }
    }
    fail("the trajectory lacks a column");
    return NULL;
}

static figures walk_in_slipwalk(slipwalk_handle scenario, const slipwalk_world *world)
{
    slipwalk_handle walk;
    slipwalk_summary summary = {.size = sizeof summary};
    slipwalk_table table = {.size = sizeof table};
    double start = processor_time();
    check(slipwalk_walk_run(scenario, &walk));
    double spent = processor_time() - start;
    check(slipwalk_walk_summary(walk, &summary));
    check(slipwalk_walk_trajectory(walk, &table));

    figures result = {summary.clean, summary.steps, summary.mean_speed, summary.height_error_max, 0, spent / (summary.time * world->control_rate)};
    const double *x = column(&table, "x"), *y = column(&table, "y"), *z = column(&table, "z");
    for (size_t i = 0; i < table.rows; i++) {
        result.height += (z[i] - ground_height(scenario, x[i], y[i])) / (double)table.rows;
    }
    check(slipwalk_free(walk));
    return result;
}

static void print_row(const char *course, const char *simulator, figures f)
{
    printf("%-12s %-9s %7s %5d %9.3f %8.3f %8.1f %7.2f", course, simulator, f.upright ? "yes" : "NO", f.steps, f.speed, f.height,
           1e3 * f.height_error, 1e6 * f.tick);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fail("name one or more scenario files");
    }

    int held = 0;
    printf("course       simulator upright steps speed_m/s height_m error_mm tick_us\n");
    for (int i = 1; i < argc; i++) {
        const char *const overrides[] = {"record_every=20", NULL}, *slash = strrchr(argv[i], '/');
        slipwalk_handle scenario;
        slipwalk_world world = {.size = sizeof world};
        check(slipwalk_scenario_load(argv[i], overrides, &scenario));
        check(slipwalk_scenario_world(scenario, &world));
        figures theirs = walk_in_mujoco(scenario, &world), ours = walk_in_slipwalk(scenario, &world);
        check(slipwalk_free(scenario));

        int holds = theirs.upright && fabs(theirs.speed - world.speed) <= SPEED_TOLERANCE * world.speed &&
                    theirs.height_error <= HEIGHT_TOLERANCE && fabs(theirs.height - world.height) <= HEIGHT_TOLERANCE;
        held += holds;
        print_row(slash ? slash + 1 : argv[i], "MuJoCo", theirs);
        printf("  %s\n", holds ? "holds" : "FAILS");
        print_row("", "Slipwalk", ours);
        printf("  %.0f times as fast\n", theirs.tick / ours.tick);
    }
    printf("%d of %d MuJoCo walks stay up within 10%% of their speed and 3 cm of their height.\n", held, argc - 1);
    return held == argc - 1 ? 0 : 1;
}
