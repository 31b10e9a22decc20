/* Usage: robot_guards SCENARIO, whose robot has soles. The mistakes that a robot's caller can make. */
#include <math.h>
#include <pthread.h>
#include <stddef.h>

#include "check.h"

enum { ROOM = 64 };

static slipwalk_handle scenario, springs;
static slipwalk_robot robot = {.size = sizeof robot};
static double q[ROOM], v[ROOM], torque[ROOM];
static slipwalk_robot_state standing;
static slipwalk_robot_command torques_only;

static slipwalk_handle new_controller(slipwalk_handle of)
{
    slipwalk_handle controller;
    OK(slipwalk_controller_create(of, &controller));
    return controller;
}

static int is_within_limits(const double *torques)
{
    int holds = 1;
    for (size_t i = 0; i < robot.motor_count; i++) {
        holds &= torques[i] >= robot.torque_min[i] && torques[i] <= robot.torque_max[i];
    }
    return holds;
}

static void wrong_kinds(void)
{
    slipwalk_observation seen = {.size = sizeof seen};
    slipwalk_command command = {.size = sizeof command};
    slipwalk_robot none = robot;
    slipwalk_table joints = {.size = sizeof joints, .rows = 7};
    slipwalk_handle walk;
    FAILS(slipwalk_controller_update(new_controller(scenario), &seen, &command), BAD_HANDLE, "slipwalk_robot_update");
    FAILS(slipwalk_robot_update(new_controller(springs), &standing, &torques_only), BAD_HANDLE, "no robot.file");
    FAILS(slipwalk_robot_update(scenario, &standing, &torques_only), BAD_HANDLE, "not a controller");
    FAILS(slipwalk_robot_update(0, &standing, &torques_only), BAD_HANDLE, "never made");
    FAILS(slipwalk_controller_stand(new_controller(springs), 1), BAD_INPUT, "needs robot.file");
    FAILS(slipwalk_controller_stand(scenario, 1), BAD_HANDLE, "not a controller");
    FAILS(slipwalk_scenario_initial_pose(springs, q, robot.q_count), BAD_INPUT, "robot.file");
    FAILS(slipwalk_scenario_robot(new_controller(scenario), &none), BAD_HANDLE, "not a scenario");
    FAILS(slipwalk_walk_joints(scenario, &joints), BAD_HANDLE, "not a walk");

    OK(slipwalk_scenario_robot(springs, &none));
    CHECK(none.q_count == 0 && none.motor_count == 0 && !none.joint_names && !none.right_foot);
    OK(slipwalk_walk_run(springs, &walk));
    OK(slipwalk_walk_joints(walk, &joints));
    CHECK(joints.rows == 0 && joints.columns == 0);
}

/* No refused call may leave a trace, so the first answer after them must be that of a new controller. */
static void bad_arguments(void)
{
    const slipwalk_handle controller = new_controller(scenario);
    slipwalk_robot_state state;
    slipwalk_robot_command command;
    FAILS(slipwalk_scenario_robot(scenario, NULL), BAD_ARGUMENT, "robot is null");
    FAILS(slipwalk_scenario_initial_pose(scenario, NULL, robot.q_count), BAD_ARGUMENT, "q is null");
    FAILS(slipwalk_scenario_initial_pose(scenario, q, 3), BAD_ARGUMENT, "q_count is 3, but this robot needs");
    FAILS(slipwalk_robot_update(controller, NULL, &torques_only), BAD_ARGUMENT, "state is null");
    FAILS(slipwalk_robot_update(controller, &standing, NULL), BAD_ARGUMENT, "command is null");
    FAILS(slipwalk_controller_steer(controller, &(double){NAN}, NULL, NULL), BAD_INPUT, "speed");

#define REFUSED(change, words) \
    state = standing;          \
    state.time = -5;           \
    command = torques_only;    \
    change;                    \
    FAILS(slipwalk_robot_update(controller, &state, &command), BAD_ARGUMENT, words)

    REFUSED(state.size = 0, "state.size is 0");
    REFUSED(state.q = NULL, "state.q is null");
    REFUSED(state.v = NULL, "state.v is null");
    REFUSED(state.q_count--, "state.q_count");
    REFUSED(state.v_count = SIZE_MAX, "state.v_count");
    REFUSED(command.size = 16, "command.size is 16");
    REFUSED(command.torque = NULL, "command.torque is null");
    REFUSED(command.torque_count++, "command.torque_count");

    double fresh[ROOM] = {0};
    command = torques_only;
    command.torque = fresh;
    OK(slipwalk_robot_update(new_controller(scenario), &standing, &command));
    OK(slipwalk_robot_update(controller, &standing, &torques_only));
    CHECK(memcmp(torque, fresh, sizeof torque) == 0 && torque[robot.motor_count] == 0);
}

static void a_command_that_ends_after_its_torques(void)
{
    double untouched[ROOM] = {42};
    slipwalk_robot_command command = torques_only;
    command.size = offsetof(slipwalk_robot_command, position);
    command.position = command.velocity = untouched;
    command.height_reference = 42;
    torque[0] = NAN;
    OK(slipwalk_robot_update(new_controller(scenario), &standing, &command));
    CHECK(command.size == 24 && (command.status & SLIPWALK_STANDING) && is_within_limits(torque));
    CHECK(untouched[0] == 42 && command.position == untouched && command.height_reference == 42);
}

static void states_that_are_not_finite(void)
{
    const slipwalk_handle controller = new_controller(scenario);
    double last[ROOM];
    OK(slipwalk_robot_update(controller, &standing, &torques_only));
    memcpy(last, torque, sizeof last);

    double *const places[] = {&standing.time, &q[3], &q[robot.q_count - 1], &v[0], &v[robot.v_count - 1]};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const double good = *places[i];
        *places[i] = i % 2 ? INFINITY : NAN;
        torque[0] = NAN;
        OK(slipwalk_robot_update(controller, &standing, &torques_only));
        CHECK(torques_only.status == SLIPWALK_BAD_OBSERVATION && memcmp(torque, last, sizeof last) == 0);
        *places[i] = good;
    }
}

/* Posts maps until its controller is freed. */
static void *post_maps(void *controller)
{
    enum { SIDE = 100 };
    static const double heights[SIDE * SIDE] = {NAN};
    const slipwalk_map map = {.size = sizeof map, .grid = {heights, SIDE, SIDE, 0.04, 0.04, -2, -2}};
    slipwalk_result result;
    do {
        result = slipwalk_controller_update_map(*(slipwalk_handle *)controller, &map);
    } while (result == SLIPWALK_OK);
    return result == SLIPWALK_BAD_HANDLE ? NULL : controller;
}

/* The maps bring garbage collections, which must not move what slipwalk_robot points to. */
static void ticks_while_maps_are_posted(void)
{
    slipwalk_handle controller = new_controller(scenario);
    slipwalk_robot_state state = standing;
    pthread_t thread;
    void *failure;
    char name[ROOM];
    snprintf(name, sizeof name, "%s", robot.motor_names[0]);
    CHECK(pthread_create(&thread, NULL, post_maps, &controller) == 0);
    for (int tick = 0; tick < 10000; tick++) {
        state.time = tick * 1e-3;
        OK(slipwalk_robot_update(controller, &state, &torques_only));
        CHECK(is_within_limits(torque));
    }
    OK(slipwalk_free(controller));
    CHECK(pthread_join(thread, &failure) == 0 && !failure && strcmp(name, robot.motor_names[0]) == 0);
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    OK(slipwalk_scenario_load(argv[1], NULL, &scenario));
    OK(slipwalk_scenario_parse("duration = 0.1", NULL, NULL, &springs));
    OK(slipwalk_scenario_robot(scenario, &robot));
    CHECK(robot.q_count < ROOM);
    OK(slipwalk_scenario_initial_pose(scenario, q, robot.q_count));
    standing = (slipwalk_robot_state){sizeof standing, 0, q, robot.q_count, v, robot.v_count, 1, 1};
    torques_only = (slipwalk_robot_command){
        .size = sizeof torques_only, .torque = torque, .torque_count = robot.motor_count};

    wrong_kinds();
    bad_arguments();
    a_command_that_ends_after_its_torques();
    states_that_are_not_finite();
    ticks_while_maps_are_posted();
    printf("%d checks passed\n", passed);
    return 0;
}
