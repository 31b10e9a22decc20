/*
 * Usage: robot_replay SCENARIO STATES COMMANDS. Both files are rows of doubles. A state is the time, two contacts, q
 * and v. A command is the status, the height reference, the torques, the positions and the velocities.
 */
#include <pthread.h>

#include "check.h"

enum { ROOM = 256 };

/* Level ground that ends at a pit. */
static void *post_map(void *controller)
{
    const double x[] = {-1, 0.8, 0.8, 9}, z[] = {0, 0, -2, -2};
    const slipwalk_map map = {.size = sizeof map, .profile = {x, z, 4}};
    OK(slipwalk_controller_update_map(*(slipwalk_handle *)controller, &map));
    return NULL;
}

static void direct(slipwalk_handle controller, int tick)
{
    pthread_t thread;
    if (tick == 500) {
        OK(slipwalk_controller_steer(controller, &(double){0.4}, &(double){0.05}, &(double){5}));
    } else if (tick == 1000) {
        CHECK(pthread_create(&thread, NULL, post_map, &controller) == 0 && pthread_join(thread, NULL) == 0);
    } else if (tick == 3000 || tick == 5000) {
        OK(slipwalk_controller_stand(controller, tick == 3000));
    }
}

int main(int argc, char **argv)
{
    CHECK(argc == 4);
    FILE *states = fopen(argv[2], "rb"), *commands = fopen(argv[3], "wb");
    slipwalk_handle scenario, controller;
    slipwalk_robot robot = {.size = sizeof robot};
    OK(slipwalk_scenario_load(argv[1], NULL, &scenario));
    OK(slipwalk_scenario_robot(scenario, &robot));
    OK(slipwalk_controller_create(scenario, &controller));
    OK(slipwalk_free(scenario));

    const size_t motors = robot.motor_count, in_count = 3 + robot.q_count + robot.v_count, out_count = 2 + 3 * motors;
    double in[ROOM], out[ROOM];
    CHECK(states && commands && in_count <= ROOM && out_count <= ROOM);
    slipwalk_robot_command command = {sizeof command, 0, out + 2, motors, out + 2 + motors, out + 2 + 2 * motors, 0};
    for (int tick = 0; fread(in, sizeof *in, in_count, states) == in_count; tick++) {
        const double *q = in + 3, *v = q + robot.q_count;
        const slipwalk_robot_state state = {
            sizeof state, in[0], q, robot.q_count, v, robot.v_count, in[1] != 0, in[2] != 0};
        direct(controller, tick);
        OK(slipwalk_robot_update(controller, &state, &command));
        out[0] = command.status;
        out[1] = command.height_reference;
        CHECK(fwrite(out, sizeof *out, out_count, commands) == out_count);
    }
    return fclose(states) || fclose(commands);
}
