/* Builds a scenario's true ground in MuJoCo, around the walk that Slipwalk's own simulator takes on it. */
#ifndef WORLD_H
#define WORLD_H

#include <mujoco/mujoco.h>

#include "course.h"

/* Writes world.xml beside biped.xml in the working directory, and loads it. */
mjModel *world_load(const course *given);

#endif
