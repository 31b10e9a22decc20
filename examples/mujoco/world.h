/* Builds a scenario's true ground in MuJoCo. */
#ifndef WORLD_H
#define WORLD_H

#include <mujoco/mujoco.h>
#include <slipwalk.h>

double ground_height(slipwalk_handle scenario, double x, double y);

/* Writes world.xml beside biped.xml in the working directory and loads it. The ground is a strip along x from 0 to `length`. */
mjModel *world_load(slipwalk_handle scenario, double length);

#endif
