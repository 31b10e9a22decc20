/* Usage: onboard_guards SCENARIO, whose robot has 17 motors. Makes a caller's mistakes, and walks it. */
#include <math.h>

#include "check.h"

enum { MOTORS = 17, ROOM = 64 };

static slipwalk_handle scenario, simulation, controller, estimator;
static double seen[3][MOTORS], wanted[5][MOTORS], q[ROOM], v[ROOM];
static slipwalk_reading reading = {.size = sizeof reading, .position = seen[0], .velocity = seen[1],
                                   .encoder_count = MOTORS, .torque = seen[2], .motor_count = MOTORS};
static slipwalk_onboard_command answer = {.size = sizeof answer, .position = wanted[0], .velocity = wanted[1],
                                          .kp = wanted[2], .kd = wanted[3], .torque = wanted[4], .motor_count = MOTORS};
static slipwalk_estimate estimate = {.size = sizeof estimate, .q = q, .q_count = MOTORS + 7, .v = v,
                                     .v_count = MOTORS + 6};

static void mistakes(void)
{
    slipwalk_reading other = reading;
    slipwalk_onboard_command command = answer;
    slipwalk_estimate room = estimate;
    slipwalk_handle told, spring_mass, none;
    OK(slipwalk_controller_create(scenario, &told));
    OK(slipwalk_scenario_parse("", NULL, NULL, &spring_mass));
    FAILS(slipwalk_onboard_create(spring_mass, &none), BAD_INPUT, "robot.file");
    FAILS(slipwalk_estimator_create(spring_mass, &none), BAD_INPUT, "robot.file");
    FAILS(slipwalk_onboard_update(told, &reading, &answer), BAD_HANDLE, "ticks with slipwalk_robot_update");
    FAILS(slipwalk_robot_update(controller, NULL, NULL), BAD_HANDLE, "ticks with slipwalk_onboard_update");
    FAILS(slipwalk_estimator_state(told, &estimate), BAD_HANDLE, "not an estimator");
    FAILS(slipwalk_onboard_update(controller, NULL, &answer), BAD_ARGUMENT, "reading is null");
    FAILS(slipwalk_estimator_update(estimator, &reading, NULL), BAD_ARGUMENT, "status is null");
    other.encoder_count = 3;
    FAILS(slipwalk_onboard_update(controller, &other, &answer), BAD_ARGUMENT, "reading.encoder_count is 3");
    command.kd = NULL;
    FAILS(slipwalk_onboard_update(controller, &reading, &command), BAD_ARGUMENT, "command.kd is null");
    room.v_count = 1;
    FAILS(slipwalk_estimator_state(estimator, &room), BAD_ARGUMENT, "estimate.v_count is 1");
}

static void walks(void)
{
    slipwalk_joint_command command = {.size = sizeof command, .position = wanted[0], .velocity = wanted[1],
                                      .kp = wanted[2], .kd = wanted[3], .torque = wanted[4], .motor_count = MOTORS};
    slipwalk_summary summary = {.size = sizeof summary};
    uint32_t status = 1;
    while (!reading.done) {
        OK(slipwalk_estimator_update(estimator, &reading, &status));
        OK(slipwalk_onboard_update(controller, &reading, &answer));
        OK(slipwalk_simulation_step(simulation, &command, &reading));
    }

    OK(slipwalk_walk_summary(simulation, &summary));
    OK(slipwalk_estimator_state(estimator, &estimate));
    const double alone = q[0];
    OK(slipwalk_estimator_state(controller, &estimate));
    CHECK(status == 0 && summary.clean && summary.distance > 0.8);
    CHECK(q[0] == alone && fabs(alone - summary.distance) < 0.1);
}

static void takes_tasks(void)
{
    OK(slipwalk_controller_command(controller, "goal = [2.0, 0.5] \n posture = { left_elbow = 0.2 }"));
    FAILS(slipwalk_controller_command(controller, "footsteps = [[0, 0.1, 0], [9, -0.1, 0]]"), BAD_INPUT, "number 2");
    FAILS(slipwalk_controller_command(controller, "time = 1"), BAD_INPUT, "acts at once");
    FAILS(slipwalk_controller_command(controller, "gaol = [1, 0]"), BAD_INPUT, "gaol");
    FAILS(slipwalk_controller_command(controller, NULL), BAD_ARGUMENT, "keys is null");
    FAILS(slipwalk_export(0, NULL, "clip.npz", SLIPWALK_AMP, 30, 0), BAD_ARGUMENT, "folder is null");
    FAILS(slipwalk_export(scenario, NULL, "clip.npz", 7, 30, 0), BAD_INPUT, "format");
    FAILS(slipwalk_export(scenario, NULL, "clip.npz", SLIPWALK_AMP, NAN, 0), BAD_INPUT, "fps");
    OK(slipwalk_export(scenario, NULL, "clip.csv", SLIPWALK_LAFAN, 30, 0));
    CHECK(remove("clip.csv") == 0 && remove("clip.extras.npz") == 0);
}

static void senses(void)
{
    const double torque[MOTORS] = {0}, rest[MOTORS + 6] = {0};
    slipwalk_robot_state truth = {.size = sizeof truth, .q = q, .q_count = MOTORS + 7, .v = rest,
                                  .v_count = MOTORS + 6};
    slipwalk_reading other = reading;
    slipwalk_handle sensors;
    OK(slipwalk_sensors_create(scenario, &sensors));
    OK(slipwalk_scenario_initial_pose(scenario, q, MOTORS + 7));
    FAILS(slipwalk_sensors_read(sensors, &truth, NULL, &other), BAD_ARGUMENT, "torque is null");
    FAILS(slipwalk_sensors_read(controller, &truth, torque, &other), BAD_HANDLE, "sensors");
    OK(slipwalk_sensors_read(sensors, &truth, torque, &other));
    CHECK(fabs(seen[0][3] - q[7 + 3]) < 0.05 && seen[0][3] != q[7 + 3]);
}

static void stops(void)
{
    CHECK(answer.mode == SLIPWALK_MODE_WALKING && answer.stop_cause == SLIPWALK_STOP_NONE);
    OK(slipwalk_onboard_stop(controller));
    OK(slipwalk_onboard_update(controller, &reading, &answer));
    CHECK(answer.mode == SLIPWALK_MODE_DAMPING && answer.stop_cause == SLIPWALK_STOP_USER && answer.stop_joint == -1);
    OK(slipwalk_onboard_reset(controller, 1));
    OK(slipwalk_onboard_update(controller, &reading, &answer));
    CHECK(answer.mode == SLIPWALK_MODE_LIMP);
    OK(slipwalk_onboard_rise(controller));
    OK(slipwalk_onboard_update(controller, &reading, &answer));
    CHECK(answer.mode == SLIPWALK_MODE_RISING);
    FAILS(slipwalk_onboard_stop(estimator), BAD_HANDLE, "not an onboard controller");
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    OK(slipwalk_scenario_load(argv[1], NULL, &scenario));
    OK(slipwalk_simulation_create(scenario, 0, &simulation));
    OK(slipwalk_onboard_create(scenario, &controller));
    OK(slipwalk_estimator_create(scenario, &estimator));
    OK(slipwalk_simulation_reset(simulation, NULL, NULL, 0, &reading));
    mistakes();
    walks();
    takes_tasks();
    stops();
    senses();
    printf("%d checks passed\n", passed);
    return 0;
}
