/* A scenario, and how it goes in Slipwalk's own simulator. That walk tells where MuJoCo needs ground. */
#ifndef COURSE_H
#define COURSE_H

#include <slipwalk.h>

#include "meter.h"

/* A rectangle of the ground, m. */
typedef struct region {
    double west, east, south, north;
} region;

typedef struct course {
    const char *path;
    slipwalk_handle scenario;
    slipwalk_world world;
    slipwalk_summary summary; /* Of Slipwalk's walk, as are the next two. */
    meter walk;
    region visited;
} course;

/* Reads a scenario file and walks it. Refuses one that the MuJoCo model cannot follow. Free its scenario. */
course course_load(const char *path);

/* The true ground's height, m. */
double course_ground(const course *given, double x, double y);

#endif
