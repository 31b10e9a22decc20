#include "biped.h"

#include <math.h>

/* The order of biped.xml: the body's three slides, then these joints for each leg. All but the spring have a motor. */
enum { FORWARD, SIDEWAYS, UPWARD, BODY_JOINTS };
enum { PITCH, ROLL, DRIVE, SPRING, LEG_JOINTS, LEG_MOTORS = SPRING };

static const double LENGTH_AT_ZERO = 1.0; /* m */
static const double HIP_STIFFNESS = 3000; /* N m / rad */
static const double HIP_DAMPING = 45;     /* N m s / rad */
static const double IMMOVABLE = 1e9;      /* kg */

static int first_joint(int leg) { return BODY_JOINTS + leg * LEG_JOINTS; }

static slipwalk_vec3 vec3(const mjtNum *v) { return (slipwalk_vec3){v[0], v[1], v[2]}; }

static slipwalk_vec3 moved(slipwalk_vec3 from, double scale, slipwalk_vec3 by)
{
    return (slipwalk_vec3){from.x + scale * by.x, from.y + scale * by.y, from.z + scale * by.z};
}

/* The pitch and roll that point a leg along a line from the hip. */
static void hip_angles(slipwalk_vec3 line, double angles[2])
{
    angles[PITCH] = atan2(-line.x, -line.z);
    angles[ROLL] = atan2(line.y, hypot(line.x, line.z));
}

static void place_leg(mjData *data, int leg, slipwalk_vec3 hip, const slipwalk_leg_state *state)
{
    mjtNum *q = data->qpos + first_joint(leg);
    slipwalk_vec3 line = moved(state->foot, -1, hip);
    hip_angles(line, q);
    q[DRIVE] = state->rest_length - LENGTH_AT_ZERO;
    q[SPRING] = state->rest_length - hypot(hypot(line.x, line.y), line.z);
}

const char *biped_fit(mjModel *model, const slipwalk_world *world)
{
    int spring = first_joint(0) + SPRING;
    if (world->mass != model->body_mass[model->jnt_bodyid[0]] || world->stiffness != model->jnt_stiffness[spring] ||
        world->damping != model->dof_damping[spring]) {
        return "the mass, stiffness and damping of [robot] or [plant] must be those of biped.xml";
    }

    const mjtNum *travel = model->jnt_range + 2 * (first_joint(0) + DRIVE);
    if (world->leg_min < LENGTH_AT_ZERO + travel[0] || world->leg_max > LENGTH_AT_ZERO + travel[1]) {
        return "robot.leg_min and robot.leg_max must lie within the travel of biped.xml's legs";
    }

    /* A walker in the plane does nothing about falling sideways, so it is held as if on a boom. */
    if (world->step_width == 0) {
        model->dof_armature[SIDEWAYS] = IMMOVABLE;
    }
    return NULL;
}

void biped_place(mjData *data, const slipwalk_observation *start)
{
    data->qpos[FORWARD] = start->position.x;
    data->qpos[SIDEWAYS] = start->position.y;
    data->qpos[UPWARD] = start->position.z;
    place_leg(data, 0, start->position, &start->left);
    place_leg(data, 1, start->position, &start->right);
}

static slipwalk_leg_state observe_leg(const mjModel *model, const mjData *data, int leg)
{
    int drive = first_joint(leg) + DRIVE;
    slipwalk_leg_state state = {
        .foot = vec3(data->site_xpos + 3 * leg),
        .rest_length = LENGTH_AT_ZERO + data->qpos[drive],
        .rest_rate = data->qvel[drive],
    };

    /* A bare contact switch, with all its bounces. */
    int foot = model->site_bodyid[leg];
    for (int i = 0; i < data->ncon; i++) {
        const mjContact *contact = data->contact + i;
        state.contact |= model->geom_bodyid[contact->geom1] == foot || model->geom_bodyid[contact->geom2] == foot;
    }
    return state;
}

slipwalk_observation biped_observe(const mjModel *model, const mjData *data)
{
    return (slipwalk_observation){
        .size = sizeof(slipwalk_observation),
        .time = data->time,
        .position = vec3(data->qpos),
        .velocity = vec3(data->qvel),
        .left = observe_leg(model, data, 0),
        .right = observe_leg(model, data, 1),
    };
}

static void drive_leg(const mjModel *model, mjData *data, int leg, const slipwalk_leg_command *command, double age)
{
    int joint = first_joint(leg);
    const mjtNum *q = data->qpos + joint, *rate = data->qvel + joint;
    mjtNum *motor = data->ctrl + leg * LEG_MOTORS;

    /* The drive carries the spring's force, and accelerates its own inertia as commanded. */
    double spring = model->jnt_stiffness[joint + SPRING] * q[SPRING];
    spring += model->dof_damping[joint + SPRING] * rate[SPRING];
    double inertia = model->dof_armature[joint + DRIVE] + model->body_mass[model->jnt_bodyid[joint + DRIVE]];
    motor[DRIVE] = spring + inertia * command->input;

    /* A swinging hip follows the aim and its rate. Under load it is free. */
    double step = model->opt.timestep, now[2], next[2];
    hip_angles(moved(command->aim, age, command->aim_rate), now);
    hip_angles(moved(command->aim, age + step, command->aim_rate), next);
    for (int axis = PITCH; axis <= ROLL; axis++) {
        double wanted_rate = (next[axis] - now[axis]) / step;
        double torque = HIP_STIFFNESS * (now[axis] - q[axis]) + HIP_DAMPING * (wanted_rate - rate[axis]);
        motor[axis] = command->swinging ? torque : 0;
    }
}

void biped_drive(const mjModel *model, mjData *data, const slipwalk_command *command, double age)
{
    drive_leg(model, data, 0, &command->left, age);
    drive_leg(model, data, 1, &command->right, age);
}
