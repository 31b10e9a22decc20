/* Usage: simulation_guards SCENARIO, whose robot has 17 motors. Steps a simulation, and makes its caller's mistakes. */
#include <math.h>
#include <stddef.h>

#include "check.h"

enum { MOTORS = 17, ROOM = 256 };

static slipwalk_handle scenario, simulation;
static slipwalk_robot robot = {.size = sizeof robot};
static double position[MOTORS], velocity[MOTORS], torque[MOTORS], pose[MOTORS], kp[MOTORS], kd[MOTORS];
static slipwalk_reading reading = {.size = sizeof reading, .position = position, .velocity = velocity,
                                   .encoder_count = MOTORS, .torque = torque, .motor_count = MOTORS};
static slipwalk_joint_command hold = {.size = sizeof hold, .position = pose, .kp = kp, .kd = kd, .motor_count = MOTORS};

static void mistakes(void)
{
    slipwalk_joint_command command = hold;
    slipwalk_reading other = reading;
    slipwalk_motor_summary motors[MOTORS];
    slipwalk_mesh mesh = {.size = sizeof mesh};
    double numbers[ROOM] = {NAN};
    FAILS(slipwalk_simulation_step(scenario, &hold, &reading), BAD_HANDLE, "not a simulation");
    FAILS(slipwalk_simulation_step(simulation, NULL, &reading), BAD_ARGUMENT, "command is null");
    FAILS(slipwalk_simulation_step(simulation, &hold, NULL), BAD_ARGUMENT, "reading is null");
    command.motor_count = 3;
    FAILS(slipwalk_simulation_step(simulation, &command, &reading), BAD_ARGUMENT, "command.motor_count is 3");
    command = hold;
    command.torque = numbers;
    FAILS(slipwalk_simulation_step(simulation, &command, &reading), BAD_INPUT, "not finite");
    other.torque = NULL;
    FAILS(slipwalk_simulation_step(simulation, &hold, &other), BAD_ARGUMENT, "reading.torque is null");
    FAILS(slipwalk_simulation_reset(simulation, NULL, numbers, (size_t)-1, &reading), BAD_INPUT, "joints needs 17");
    FAILS(slipwalk_simulation_reset(simulation, NULL, numbers, MOTORS, &reading), BAD_INPUT, "not finite");
    FAILS(slipwalk_simulation_link_poses(simulation, numbers, 7), BAD_ARGUMENT, "poses_count is 7");
    FAILS(slipwalk_simulation_push(simulation, NULL, 1), BAD_ARGUMENT, "force is null");
    FAILS(slipwalk_simulation_save(simulation, NULL), BAD_ARGUMENT, "folder is null");
    FAILS(slipwalk_walk_motors(simulation, motors, 2), BAD_ARGUMENT, "motors_count is 2");
    FAILS(slipwalk_scenario_mesh(scenario, 9999, &mesh), BAD_ARGUMENT, "index is 9999");
}

static void stands(void)
{
    double q[ROOM], v[ROOM], poses[ROOM];
    slipwalk_state truth = {.size = sizeof truth, .q = q, .q_count = robot.q_count, .v = v, .v_count = robot.v_count};
    slipwalk_summary summary = {.size = sizeof summary};
    slipwalk_motor_summary motors[MOTORS];
    int steps = 0;
    for (; !reading.done; steps++) {
        OK(slipwalk_simulation_step(simulation, &hold, &reading));
    }

    OK(slipwalk_simulation_truth(simulation, &truth));
    OK(slipwalk_simulation_link_poses(simulation, poses, 7 * robot.body_count));
    OK(slipwalk_walk_summary(simulation, &summary));
    OK(slipwalk_walk_motors(simulation, motors, MOTORS));
    CHECK(steps == 500 && reading.time == 0.5 && truth.time == 0.5 && truth.left_contact && truth.right_contact);
    CHECK(poses[2] == q[2] && position[3] == q[10] && fabs(reading.accel.z - 9.81) < 0.5);
    CHECK(summary.outcome == SLIPWALK_COMPLETED && summary.clean && isnan(summary.cost_of_transport));
    CHECK(motors[3].rms_torque > 1 && motors[3].peak_torque >= fabs(torque[3]) && motors[3].saturated == 0);
    FAILS(slipwalk_simulation_step(simulation, &hold, &reading), BAD_INPUT, "is done");
}

/* A program that was compiled with version 3 has shorter structs, beyond which nothing may be written. */
static void earlier_structs(void)
{
    slipwalk_robot layout = {.size = offsetof(slipwalk_robot, encoder_count), .encoder_count = 7};
    slipwalk_summary summary = {.size = offsetof(slipwalk_summary, spin), .spin = 7};
    OK(slipwalk_scenario_robot(scenario, &layout));
    OK(slipwalk_walk_summary(simulation, &summary));
    CHECK(layout.motor_count == MOTORS && summary.time == 0.5);
    CHECK(layout.encoder_count == 7 && summary.spin == 7);
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    OK(slipwalk_scenario_load(argv[1], NULL, &scenario));
    OK(slipwalk_scenario_robot(scenario, &robot));
    OK(slipwalk_simulation_create(scenario, 1, &simulation));
    OK(slipwalk_simulation_reset(simulation, NULL, NULL, 0, &reading));
    CHECK(robot.encoder_count == MOTORS && robot.body_parents[0] == -1 && strcmp(robot.unjudged, "") == 0);
    for (int i = 0; i < MOTORS; i++) {
        pose[i] = position[i];
        kp[i] = 300;
        kd[i] = 3;
    }

    mistakes();
    stands();
    earlier_structs();
    OK(slipwalk_free(simulation));
    FAILS(slipwalk_simulation_step(simulation, &hold, &reading), BAD_HANDLE, "freed");
    printf("%d checks passed\n", passed);
    return 0;
}
