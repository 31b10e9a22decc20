#include "meter.h"

#include <math.h>
#include <time.h>

double meter_sample(meter *walk, double z, const slipwalk_leg_state *left, const slipwalk_leg_state *right)
{
    if (left->contact && right->contact) {
        walk->footing = (left->foot.z + right->foot.z) / 2;
    } else if (left->contact || right->contact) {
        walk->footing = left->contact ? left->foot.z : right->foot.z;
    }
    double height = z - walk->footing;
    walk->height_sum += height;
    walk->samples++;
    return height;
}

void meter_touchdown(meter *walk, double time, slipwalk_vec3 foot)
{
    /* Unlike the mass or either foot, the point between the feet does not sway from side to side. */
    slipwalk_vec3 middle = {(walk->foot.x + foot.x) / 2, (walk->foot.y + foot.y) / 2, 0};
    walk->steps++;
    if (walk->steps == SETTLED_FROM) {
        walk->settled_at = time;
    } else if (walk->steps > SETTLED_FROM) {
        walk->path += hypot(middle.x - walk->middle.x, middle.y - walk->middle.y);
    }
    walk->foot = foot;
    walk->middle = middle;
    walk->last_at = time;
}

double meter_height(const meter *walk)
{
    return walk->height_sum / (double)walk->samples;
}

double meter_speed(const meter *walk)
{
    return walk->steps > SETTLED_FROM ? walk->path / (walk->last_at - walk->settled_at) : NAN;
}

double processor_time(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}
