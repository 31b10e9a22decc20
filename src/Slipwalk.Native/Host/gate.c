/*
 * The functions of slipwalk.h on Linux. Each passes its call on to the managed_ one of Exports.cs, unless .NET's
 * runtime would then abort the host: because it cannot start, or because a fork has torn it.
 */
#include "forks.h"
#include "runtime.h"
#include "slipwalk.h"

/* Why the gate refused this thread's last failed call; NULL if the managed side failed it. */
static _Thread_local const char *refusal;

const char *managed_last_error(void);
slipwalk_result managed_free(slipwalk_handle handle);

/* Whether a call may go on to the managed side. If so, it must end in leave(). */
static int enter(void)
{
    const char *why_not = forks_damage();
    if (why_not == NULL) {
        forks_call_begins();
        why_not = runtime_start();
        if (why_not == NULL) {
            return 1;
        }
        forks_call_ends();
    }
    refusal = why_not;
    return 0;
}

static slipwalk_result leave(slipwalk_result result)
{
    forks_call_ends();
    if (result != SLIPWALK_OK) {
        refusal = NULL;
    }
    return result;
}

/* Fails a call that may have been about to make a handle. */
static slipwalk_result refuse(slipwalk_handle *made)
{
    if (made != NULL) {
        *made = 0;
    }
    return SLIPWALK_FAILED;
}

uint32_t slipwalk_version(void)
{
    return SLIPWALK_VERSION;
}

const char *slipwalk_last_error(void)
{
    if (refusal != NULL) {
        return refusal;
    }
    if (forks_damage() != NULL || !runtime_is_started()) {
        return "";
    }
    forks_call_begins();
    const char *message = managed_last_error();
    forks_call_ends();
    return message;
}

slipwalk_result slipwalk_free(slipwalk_handle handle)
{
    /* A torn child may tidy up as usual. What it holds goes when it ends. */
    if (handle == 0 || forks_damage() != NULL) {
        return SLIPWALK_OK;
    }
    return enter() ? leave(managed_free(handle)) : SLIPWALK_FAILED;
}

/* Defines slipwalk_NAME. MADE is the parameter that takes a new handle, or NULL. */
#define GATE(NAME, PARAMETERS, ARGUMENTS, MADE)                          \
    slipwalk_result managed_##NAME PARAMETERS;                           \
    slipwalk_result slipwalk_##NAME PARAMETERS                           \
    {                                                                    \
        return enter() ? leave(managed_##NAME ARGUMENTS) : refuse(MADE); \
    }

GATE(scenario_parse, (const char *text, const char *folder, const char *const *overrides, slipwalk_handle *scenario),
     (text, folder, overrides, scenario), scenario)
GATE(scenario_load, (const char *path, const char *const *overrides, slipwalk_handle *scenario),
     (path, overrides, scenario), scenario)
GATE(scenario_world, (slipwalk_handle scenario, slipwalk_world *world), (scenario, world), NULL)
GATE(scenario_ground_height, (slipwalk_handle scenario, double x, double y, double *z), (scenario, x, y, z), NULL)
GATE(scenario_initial_observation, (slipwalk_handle scenario, slipwalk_observation *seen), (scenario, seen), NULL)

GATE(controller_create, (slipwalk_handle scenario, slipwalk_handle *controller), (scenario, controller), controller)
GATE(controller_update, (slipwalk_handle controller, const slipwalk_observation *seen, slipwalk_command *command),
     (controller, seen, command), NULL)
GATE(controller_steer, (slipwalk_handle controller, const double *speed, const double *lateral, const double *turn),
     (controller, speed, lateral, turn), NULL)
GATE(controller_stand, (slipwalk_handle controller, int32_t stand), (controller, stand), NULL)
GATE(controller_update_map, (slipwalk_handle controller, const slipwalk_map *map), (controller, map), NULL)

GATE(scenario_robot, (slipwalk_handle scenario, slipwalk_robot *robot), (scenario, robot), NULL)
GATE(scenario_initial_pose, (slipwalk_handle scenario, double *q, size_t q_count), (scenario, q, q_count), NULL)
GATE(robot_update, (slipwalk_handle controller, const slipwalk_robot_state *state, slipwalk_robot_command *command),
     (controller, state, command), NULL)

GATE(walk_run, (slipwalk_handle scenario, slipwalk_handle *walk), (scenario, walk), walk)
GATE(walk_summary, (slipwalk_handle walk, slipwalk_summary *summary), (walk, summary), NULL)
GATE(walk_trajectory, (slipwalk_handle walk, slipwalk_table *table), (walk, table), NULL)
GATE(walk_steps, (slipwalk_handle walk, slipwalk_table *table), (walk, table), NULL)
GATE(walk_joints, (slipwalk_handle walk, slipwalk_table *table), (walk, table), NULL)
GATE(walk_motors, (slipwalk_handle walk, slipwalk_motor_summary *motors, size_t count), (walk, motors, count), NULL)

GATE(simulation_create, (slipwalk_handle scenario, int32_t record, slipwalk_handle *simulation),
     (scenario, record, simulation), simulation)
GATE(simulation_reset,
     (slipwalk_handle simulation, const int64_t *seed, const double *joints, size_t count, slipwalk_reading *reading),
     (simulation, seed, joints, count, reading), NULL)
GATE(simulation_step, (slipwalk_handle simulation, const slipwalk_joint_command *command, slipwalk_reading *reading),
     (simulation, command, reading), NULL)
GATE(simulation_truth, (slipwalk_handle simulation, slipwalk_state *state), (simulation, state), NULL)
GATE(simulation_sensed, (slipwalk_handle simulation, slipwalk_state *state), (simulation, state), NULL)
GATE(simulation_push, (slipwalk_handle simulation, const slipwalk_vec3 *force, double duration),
     (simulation, force, duration), NULL)
GATE(simulation_link_poses, (slipwalk_handle simulation, double *poses, size_t count), (simulation, poses, count), NULL)
GATE(simulation_save, (slipwalk_handle simulation, const char *folder), (simulation, folder), NULL)
GATE(scenario_mesh_count, (slipwalk_handle scenario, size_t *count), (scenario, count), NULL)
GATE(scenario_mesh, (slipwalk_handle scenario, size_t index, slipwalk_mesh *mesh), (scenario, index, mesh), NULL)

GATE(onboard_create, (slipwalk_handle scenario, slipwalk_handle *controller), (scenario, controller), controller)
GATE(onboard_update, (slipwalk_handle controller, const slipwalk_reading *reading, slipwalk_onboard_command *command),
     (controller, reading, command), NULL)
GATE(onboard_stop, (slipwalk_handle controller), (controller), NULL)
GATE(controller_command, (slipwalk_handle controller, const char *keys), (controller, keys), NULL)
GATE(sensors_create, (slipwalk_handle scenario, slipwalk_handle *sensors), (scenario, sensors), sensors)
GATE(sensors_read,
     (slipwalk_handle sensors, const slipwalk_robot_state *truth, const double *torque, slipwalk_reading *reading),
     (sensors, truth, torque, reading), NULL)
GATE(export,
     (slipwalk_handle scenario, const char *folder, const char *path, int32_t format, double fps, int32_t cycle),
     (scenario, folder, path, format, fps, cycle), NULL)
GATE(onboard_rise, (slipwalk_handle controller), (controller), NULL)
GATE(onboard_reset, (slipwalk_handle controller, int limp), (controller, limp), NULL)
GATE(estimator_create, (slipwalk_handle scenario, slipwalk_handle *estimator), (scenario, estimator), estimator)
GATE(estimator_update, (slipwalk_handle estimator, const slipwalk_reading *reading, uint32_t *status),
     (estimator, reading, status), NULL)
GATE(estimator_state, (slipwalk_handle estimator, slipwalk_estimate *estimate), (estimator, estimate), NULL)
