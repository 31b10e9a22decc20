/* Measures a walk, in the same way for both simulators. Nothing here asks for the ground, which may have gaps. */
#ifndef METER_H
#define METER_H

#include <slipwalk.h>

/* As in summary.json, the speed counts from this touchdown. */
enum { SETTLED_FROM = 5 };

typedef struct meter {
    int upright;         /* Whether it lasted the whole duration. */
    int steps;           /* Touchdowns. */
    double height_error; /* The mass's largest distance from the controller's reference, m. */
    double tick;         /* Processor time for a control tick and its physics, s. */

    double footing;    /* The mean z of the feet that are down, or last were, m. */
    double height_sum; /* Of the mass above that, m. */
    long samples;

    slipwalk_vec3 foot, middle; /* The last footprint, and the point halfway to the one before it. */
    double path;                /* The length of the line through such points since it settled, m. */
    double settled_at, last_at; /* s */
} meter;

/* Notes where the mass and the feet are. Returns the mass's height above its footing, m. */
double meter_sample(meter *walk, double z, const slipwalk_leg_state *left, const slipwalk_leg_state *right);

void meter_touchdown(meter *walk, double time, slipwalk_vec3 foot);

/* The mean height of the mass above its footing, m. */
double meter_height(const meter *walk);

/* The mean speed along its path, whichever way that leads, m/s. NAN until it has settled. */
double meter_speed(const meter *walk);

/* The processor time that the program has used, s. */
double processor_time(void);

#endif
