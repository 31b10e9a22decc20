/* Usage: replay SCENARIO_TEXT OBSERVATIONS [maps]. Prints the command that answers each line of observations. */
#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>

#include "slipwalk.h"

struct posting {
    slipwalk_handle controller;
    slipwalk_map map;
};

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

static void *post(void *arguments)
{
    const struct posting *posting = arguments;
    const int failed = slipwalk_controller_update_map(posting->controller, &posting->map);
    fputs(slipwalk_last_error(), stderr);
    return failed ? arguments : NULL;
}

static int post_from_another_thread(slipwalk_handle controller, slipwalk_map map)
{
    pthread_t thread;
    struct posting posting = {controller, map};
    void *failure;
    posting.map.size = sizeof map;
    return pthread_create(&thread, NULL, post, &posting) || pthread_join(thread, &failure) || failure;
}

/* Level ground that ends at a pit at x = 3. */
static int post_profile(slipwalk_handle controller)
{
    const double x[] = {-1, 3, 3, 9}, z[] = {0, 0, -2, -2};
    const slipwalk_map map = {.profile = {x, z, 4}, .outside = SLIPWALK_OUTSIDE_UNKNOWN, .friction = &(double){0.9}};
    return post_from_another_thread(controller, map);
}

/* Ground that leans a little along x and y, and is unknown from x = 3. */
static int post_grid(slipwalk_handle controller)
{
    enum { COLUMNS = 48, ROWS = 17, KNOWN = 32 };
    double heights[ROWS * COLUMNS];
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        const int row = i / COLUMNS, column = i % COLUMNS;
        heights[i] = column < KNOWN ? (column - 2 * row) / 8192.0 : NAN;
    }
    const slipwalk_map map = {.grid = {heights, COLUMNS, ROWS, 0.125, 0.25, -1, -2}, .uncertainty = &(double){0.01}};
    return post_from_another_thread(controller, map);
}

int main(int argc, char **argv)
{
    assert(argc >= 3);
    const int posts_maps = argc > 3;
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
        if (posts_maps) {
            failed = (tick == 1000 && post_profile(controller)) || (tick == 9000 && post_grid(controller));
        } else if (tick == 2000) {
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
