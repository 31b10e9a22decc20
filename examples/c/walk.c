/* Simulates a scenario file, and prints where each foot landed. docs/c.md says how to build it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "slipwalk.h"

static void check(slipwalk_result result)
{
    if (result != SLIPWALK_OK) {
        fprintf(stderr, "error: %s\n", slipwalk_last_error());
        exit(2);
    }
}

static const double *column(const slipwalk_table *table, const char *name)
{
    for (size_t c = 0; c < table->columns; c++) {
        if (strcmp(table->names[c], name) == 0) {
            return table->values + c * table->rows;
        }
    }
    abort();
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s SCENARIO [KEY=VALUE]...\n", argv[0]);
        return 2;
    }

    slipwalk_handle scenario, walk;
    slipwalk_summary summary = {.size = sizeof summary};
    slipwalk_table steps = {.size = sizeof steps};
    check(slipwalk_scenario_load(argv[1], (const char *const *)argv + 2, &scenario));
    check(slipwalk_walk_run(scenario, &walk));
    check(slipwalk_walk_summary(walk, &summary));
    check(slipwalk_walk_steps(walk, &steps));

    const double *t = column(&steps, "t"), *x = column(&steps, "foot_x"), *z = column(&steps, "foot_z");
    for (size_t row = 0; row < steps.rows; row++) {
        printf("%7.3f s   x = %6.3f m   z = %6.3f m\n", t[row], x[row], z[row]);
    }
    printf("%s: %d steps, %.3f m\n", summary.clean ? "clean" : "not clean", summary.steps, summary.distance);

    check(slipwalk_free(walk));
    check(slipwalk_free(scenario));
    return summary.outcome == SLIPWALK_COMPLETED ? 0 : 1;
}
