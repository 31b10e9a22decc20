/* Usage: replay SCENARIO_TEXT OBSERVATIONS. Prints the command that answers each line of observations. */
#include <assert.h>
#include <stdio.h>

#include "slipwalk.h"

static int read_vector(FILE *file, slipwalk_vec3 *v)
{
    return fscanf(file, "%lf %lf %lf", &v->x, &v->y, &v->z) == 3;
}

static int read_leg(FILE *file, slipwalk_leg_state *leg)
{
    return fscanf(file, "%d", &leg->contact) == 1 && read_vector(file, &leg->foot) &&
           fscanf(file, "%lf %lf", &leg->rest_length, &leg->rest_rate) == 2;
}

static void print_leg(slipwalk_leg_command leg)
{
    printf("%.17g %.17g %.17g %.17g %.17g %.17g %.17g %d %d ", leg.input, leg.aim.x, leg.aim.y, leg.aim.z,
           leg.aim_rate.x, leg.aim_rate.y, leg.aim_rate.z, leg.swinging, leg.expects_contact);
}

int main(int argc, char **argv)
{
    assert(argc == 3);
    FILE *file = fopen(argv[2], "r");
    slipwalk_handle scenario, controller;
    slipwalk_world world = {.size = sizeof world};
    slipwalk_observation seen = {.size = sizeof seen};
    slipwalk_command command = {.size = sizeof command};
    int failed = !file || slipwalk_scenario_parse(argv[1], NULL, NULL, &scenario) ||
                 slipwalk_scenario_world(scenario, &world) || slipwalk_controller_create(scenario, &controller) ||
                 slipwalk_free(scenario);

    for (int tick = 0; !failed && fscanf(file, "%lf", &seen.time) == 1; tick++) {
        const double speed = 0.3, lateral = 0.05, turn = 10;
        const int spatial = world.step_width > 0;
        if (tick == 2000) {
            failed = slipwalk_controller_steer(controller, &speed, spatial ? &lateral : NULL, spatial ? &turn : NULL);
        }
        failed = failed || !read_vector(file, &seen.position) || !read_vector(file, &seen.velocity) ||
                 !read_leg(file, &seen.left) || !read_leg(file, &seen.right) ||
                 slipwalk_controller_update(controller, &seen, &command);
        print_leg(command.left);
        print_leg(command.right);
        printf("%u %.17g %.17g %.17g\n", command.status, command.height_reference, command.tube_low, command.tube_high);
    }

    fputs(slipwalk_last_error(), stderr);
    return failed;
}
