/* The mistakes that a caller can make, each of which must give its code and a message, and harm nothing. */
#include <math.h>
#include <pthread.h>
#include <stddef.h>

#include "check.h"

static slipwalk_handle scenario, controller, walk;
static slipwalk_observation seen = {.size = sizeof seen};
static slipwalk_command command = {.size = sizeof command};
static slipwalk_world world = {.size = sizeof world};
static slipwalk_summary summary = {.size = sizeof summary};
static slipwalk_table table = {.size = sizeof table};

static void bad_input(void)
{
    slipwalk_handle made = 7;
    double height = 0;
    FAILS(slipwalk_scenario_parse("\n[gait]\nsped = 1", NULL, NULL, &made), BAD_INPUT, "scenario:3:");
    CHECK(made == 0);
    FAILS(slipwalk_scenario_parse("[[[", NULL, NULL, &made), BAD_INPUT, "scenario:1:");
    FAILS(slipwalk_scenario_parse("terrain.file = 'none.csv'", "nowhere", NULL, &made), BAD_INPUT, "nowhere/none.csv");
    FAILS(slipwalk_scenario_parse("", NULL, (const char *[]){"robot.damping=0", NULL}, &made), BAD_INPUT,
          "robot.damping");
    FAILS(slipwalk_scenario_parse("name = '\xff'", NULL, NULL, &made), BAD_ARGUMENT, "UTF-8");
    FAILS(slipwalk_scenario_load("none.toml", NULL, &made), BAD_INPUT, "none.toml");
    FAILS(slipwalk_scenario_ground_height(scenario, NAN, 0, &height), BAD_INPUT, "finite");
    FAILS(slipwalk_controller_steer(controller, &(double){NAN}, NULL, NULL), BAD_INPUT, "speed");
    FAILS(slipwalk_controller_steer(controller, NULL, NULL, &(double){10}), BAD_INPUT, "step_width");

    slipwalk_handle day;
    OK(slipwalk_scenario_parse("duration = 86400", NULL, NULL, &day));
    FAILS(slipwalk_walk_run(day, &made), BAD_INPUT, "record_every");

    /* Nesting this deep would overflow the stack of a parser with no limit. */
    static char deep[200000] = "a = ";
    memset(deep + 4, '[', sizeof deep - 5);
    FAILS(slipwalk_scenario_parse(deep, NULL, NULL, &made), BAD_INPUT, "scenario");

    slipwalk_observation broken = seen;
    broken.velocity.z = INFINITY;
    OK(slipwalk_controller_update(controller, &broken, &command));
    CHECK(command.status == SLIPWALK_BAD_OBSERVATION && command.left.input == 0 && isnan(command.height_reference));
}

static void bad_maps(void)
{
    const double level[4] = {0}, unknown[4] = {NAN, NAN, NAN, NAN}, endless[4] = {0, INFINITY}, backwards[2] = {1, 0};
    const slipwalk_map grid = {.size = sizeof grid, .grid = {level, 2, 2, 1, 1, 0, 0}};
    const slipwalk_map profile = {.size = sizeof profile, .profile = {level, level, 2}};
    slipwalk_map map;
    OK(slipwalk_controller_update_map(controller, &grid));
    OK(slipwalk_controller_update_map(controller, &profile));
    FAILS(slipwalk_controller_update_map(controller, NULL), BAD_ARGUMENT, "map is null");

#define REFUSED(good, change, code, words) \
    map = good;                            \
    map.change;                            \
    FAILS(slipwalk_controller_update_map(controller, &map), code, words)

    REFUSED(grid, size = 8, BAD_ARGUMENT, "map.size is 8");
    REFUSED(grid, profile.x = level, BAD_ARGUMENT, "both");
    REFUSED((slipwalk_map){0}, size = sizeof map, BAD_ARGUMENT, "neither");
    REFUSED(grid, grid.heights = NULL, BAD_ARGUMENT, "grid.heights is null");
    REFUSED(grid, grid.heights = unknown, BAD_INPUT, "no data");
    REFUSED(grid, grid.heights = endless, BAD_INPUT, "grid.heights must be a finite number");
    REFUSED(grid, grid.columns = 1, BAD_INPUT, "grid.columns must be between 2 and 8192");
    REFUSED(grid, grid.rows = SIZE_MAX, BAD_INPUT, "grid.rows must be between 2 and 8192");
    REFUSED(grid, grid.cell_y = 0, BAD_INPUT, "grid.cell_size");
    REFUSED(grid, grid.origin_x = NAN, BAD_INPUT, "grid.origin_x");
    REFUSED(grid, outside = 3, BAD_INPUT, "map.outside is 3");
    REFUSED(grid, uncertainty = &(double){-1}, BAD_INPUT, "map.uncertainty");
    REFUSED(grid, friction = &(double){NAN}, BAD_INPUT, "map.friction");
    REFUSED(profile, profile.z = NULL, BAD_ARGUMENT, "profile.z is null");
    REFUSED(profile, profile.z = unknown, BAD_INPUT, "profile.0.z");
    REFUSED(profile, profile.x = backwards, BAD_INPUT, "runs backwards");
    REFUSED(profile, profile.points = 0, BAD_INPUT, "profile.points");
}

static void null_pointers(void)
{
    slipwalk_handle made;
    FAILS(slipwalk_scenario_parse(NULL, NULL, NULL, &made), BAD_ARGUMENT, "text is null");
    FAILS(slipwalk_scenario_parse("", NULL, NULL, NULL), BAD_ARGUMENT, "scenario is null");
    FAILS(slipwalk_scenario_load(NULL, NULL, &made), BAD_ARGUMENT, "path is null");
    FAILS(slipwalk_scenario_world(scenario, NULL), BAD_ARGUMENT, "world is null");
    FAILS(slipwalk_scenario_ground_height(scenario, 0, 0, NULL), BAD_ARGUMENT, "height is null");
    FAILS(slipwalk_scenario_initial_observation(scenario, NULL), BAD_ARGUMENT, "observation is null");
    FAILS(slipwalk_controller_create(scenario, NULL), BAD_ARGUMENT, "controller is null");
    FAILS(slipwalk_controller_update(controller, NULL, &command), BAD_ARGUMENT, "observation is null");
    FAILS(slipwalk_controller_update(controller, &seen, NULL), BAD_ARGUMENT, "command is null");
    FAILS(slipwalk_walk_run(scenario, NULL), BAD_ARGUMENT, "walk is null");
    FAILS(slipwalk_walk_summary(walk, NULL), BAD_ARGUMENT, "summary is null");
    FAILS(slipwalk_walk_trajectory(walk, NULL), BAD_ARGUMENT, "table is null");
    FAILS(slipwalk_walk_steps(walk, NULL), BAD_ARGUMENT, "table is null");
    OK(slipwalk_controller_steer(controller, NULL, NULL, NULL));
}

static void sizes(void)
{
    slipwalk_command unset = {0};
    FAILS(slipwalk_controller_update(controller, &seen, &unset), BAD_ARGUMENT, "command.size is 0");
    CHECK(unset.height_reference == 0);

    struct {
        slipwalk_command known;
        double added;
    } later = {{.size = sizeof later}, 42};
    OK(slipwalk_controller_update(controller, &seen, &later.known));
    CHECK(later.known.size == sizeof later && fabs(later.known.height_reference - 1) < 0.01 && later.added == 42);

    /* The summary of version 1 ends before slowed_by. */
    slipwalk_summary earlier = {.size = 120, .friction_needed = -1, .slowed_by = 42, .off_map = 42};
    CHECK(offsetof(slipwalk_summary, slowed_by) == earlier.size);
    OK(slipwalk_walk_summary(walk, &earlier));
    CHECK(earlier.size == 120 && earlier.friction_needed >= 0 && earlier.slowed_by == 42 && earlier.off_map == 42);

    /* That of version 2 ends with the padding after off_map. */
    earlier.size = 144;
    earlier.standing = 42;
    CHECK(offsetof(slipwalk_summary, standing) == earlier.size);
    OK(slipwalk_walk_summary(walk, &earlier));
    CHECK(earlier.off_map == 0 && earlier.standing == 42);
    earlier.size = 112;
    FAILS(slipwalk_walk_summary(walk, &earlier), BAD_ARGUMENT, "summary.size is 112");
}

static void bad_handles(void)
{
    slipwalk_handle freed, made;
    double height;
    OK(slipwalk_controller_create(scenario, &freed));
    OK(slipwalk_free(freed));
    OK(slipwalk_controller_create(scenario, &made));
    CHECK(made != freed);
    FAILS(slipwalk_free(freed), BAD_HANDLE, "freed");
    OK(slipwalk_free(0));

    const slipwalk_handle bad[] = {0, 1, freed, UINT64_MAX};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        FAILS(slipwalk_scenario_world(bad[i], &world), BAD_HANDLE, "never made");
        FAILS(slipwalk_scenario_ground_height(bad[i], 0, 0, &height), BAD_HANDLE, "never made");
        FAILS(slipwalk_scenario_initial_observation(bad[i], &seen), BAD_HANDLE, "never made");
        FAILS(slipwalk_controller_create(bad[i], &made), BAD_HANDLE, "never made");
        FAILS(slipwalk_controller_update(bad[i], &seen, &command), BAD_HANDLE, "never made");
        FAILS(slipwalk_controller_steer(bad[i], NULL, NULL, NULL), BAD_HANDLE, "never made");
        FAILS(slipwalk_controller_update_map(bad[i], NULL), BAD_HANDLE, "never made");
        FAILS(slipwalk_walk_run(bad[i], &made), BAD_HANDLE, "never made");
        FAILS(slipwalk_walk_summary(bad[i], &summary), BAD_HANDLE, "never made");
        FAILS(slipwalk_walk_trajectory(bad[i], &table), BAD_HANDLE, "never made");
        FAILS(slipwalk_walk_steps(bad[i], &table), BAD_HANDLE, "never made");
    }
    FAILS(slipwalk_controller_update(walk, &seen, &command), BAD_HANDLE, "not a controller");
    FAILS(slipwalk_walk_summary(scenario, &summary), BAD_HANDLE, "not a walk");
    FAILS(slipwalk_walk_run(controller, &made), BAD_HANDLE, "not a scenario");
}

/* Adds up a new controller's commands for a still walker. NAN if a call fails or another thread's error shows. */
static void *sum_commands(void *sum)
{
    slipwalk_handle own;
    slipwalk_observation still = seen;
    slipwalk_command answer = {.size = sizeof answer};
    int failed = slipwalk_controller_create(scenario, &own);
    for (int tick = 0; tick < 20000; tick++) {
        still.time = tick * 1e-3;
        failed |= slipwalk_controller_update(own, &still, &answer);
        *(double *)sum += answer.right.aim.x + answer.right.input;
    }
    *(double *)sum += failed || slipwalk_free(own) || *slipwalk_last_error() ? NAN : 0;
    return NULL;
}

static void threads(void)
{
    pthread_t thread[4];
    double sum[4] = {0};
    for (int i = 0; i < 4; i++) {
        CHECK(pthread_create(&thread[i], NULL, sum_commands, &sum[i]) == 0);
        /* The first runs alone, and the others together. */
        CHECK(i > 0 || pthread_join(thread[0], NULL) == 0);
    }
    for (int i = 1; i < 4; i++) {
        CHECK(pthread_join(thread[i], NULL) == 0 && sum[i] == sum[0] && sum[0] != 0);
    }
}

typedef struct poster {
    slipwalk_handle controller;
    pthread_mutex_t lock;
    int posted;
    slipwalk_result last;
} poster;

static int count_posts(poster *state, int more)
{
    pthread_mutex_lock(&state->lock);
    const int posted = state->posted += more;
    pthread_mutex_unlock(&state->lock);
    return posted;
}

/* Posts large maps until one is refused, so that it is nearly always inside a call. */
static void *post_maps(void *argument)
{
    enum { SIDE = 200 };
    static const double heights[SIDE * SIDE] = {NAN};
    const slipwalk_map map = {.size = sizeof map, .grid = {heights, SIDE, SIDE, 0.02, 0.02, -2, -2}};
    poster *state = argument;
    do {
        state->last = slipwalk_controller_update_map(state->controller, &map);
        count_posts(state, 1);
    } while (state->last == SLIPWALK_OK);
    return NULL;
}

static void freeing_while_maps_are_posted(void)
{
    for (int round = 0; round < 50; round++) {
        pthread_t thread;
        poster state = {.lock = PTHREAD_MUTEX_INITIALIZER};
        slipwalk_observation still = seen;
        OK(slipwalk_controller_create(scenario, &state.controller));
        CHECK(pthread_create(&thread, NULL, post_maps, &state) == 0);
        /* A poster that is refused too soon stops short of three, and the ticks then run out. */
        while (count_posts(&state, 0) < 3 && still.time < 1000) {
            still.time += 1e-3;
            OK(slipwalk_controller_update(state.controller, &still, &command));
        }
        OK(slipwalk_free(state.controller));
        CHECK(pthread_join(thread, NULL) == 0 && state.last == SLIPWALK_BAD_HANDLE);
    }
}

int main(void)
{
    CHECK(slipwalk_version() == SLIPWALK_VERSION && strcmp(slipwalk_last_error(), "") == 0);
    OK(slipwalk_scenario_parse("duration = 0.1\nplant.mass = 36", NULL, NULL, &scenario));
    OK(slipwalk_scenario_initial_observation(scenario, &seen));
    OK(slipwalk_scenario_world(scenario, &world));
    CHECK(world.mass == 36 && world.stiffness == 8000 && isinf(world.friction));
    CHECK(world.height == 1 && seen.left.contact);
    OK(slipwalk_controller_create(scenario, &controller));
    OK(slipwalk_walk_run(scenario, &walk));

    bad_input();
    bad_maps();
    null_pointers();
    sizes();
    bad_handles();
    threads();
    freeing_while_maps_are_posted();

    OK(slipwalk_free(scenario));
    OK(slipwalk_walk_summary(walk, &summary));
    CHECK(summary.outcome == SLIPWALK_COMPLETED && summary.time == 0.1 && isnan(summary.mean_speed));
    OK(slipwalk_walk_steps(walk, &table));
    CHECK(table.rows == 0 && strcmp(table.names[0], "step") == 0);
    OK(slipwalk_walk_trajectory(walk, &table));
    CHECK(table.rows == 101 && table.values[100] == 0.1);
    OK(slipwalk_free(walk));
    FAILS(slipwalk_free(walk), BAD_HANDLE, "freed");
    printf("%d checks passed\n", passed);
    return 0;
}
