/* The robot's side of the interface: MuJoCo's state into observations, and commands into motor efforts. */
#ifndef BIPED_H
#define BIPED_H

#include <mujoco/mujoco.h>
#include <slipwalk.h>

/* Readies the model for a scenario. Returns NULL, or why this robot is not the scenario's. */
const char *biped_fit(mjModel *model, const slipwalk_world *world);

/* Poses the robot before the first step. After that only its actuators move it. */
void biped_place(mjData *data, const slipwalk_observation *start);

/* Reads the sensors. MuJoCo's positions and contacts must be up to date, as they are after mj_step1. */
slipwalk_observation biped_observe(const mjModel *model, const mjData *data);

/* Sets the motors for a command that is `age` seconds old. */
void biped_drive(const mjModel *model, mjData *data, const slipwalk_command *command, double age);

#endif
