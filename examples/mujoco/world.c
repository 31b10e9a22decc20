#include "world.h"

#include <math.h>

#include "check.h"

static const double MARGIN = 2;    /* The ground reaches this far behind the start and to each side, m. */
static const double KNOT = 0.05;   /* The spacing of the noise's knots, m. */
static const double PROBE = 0.001; /* Risers and bends are placed to within this, m. */

double ground_height(slipwalk_handle scenario, double x, double y)
{
    double z;
    check(slipwalk_scenario_ground_height(scenario, x, y, &z));
    return z;
}

/* A box, 1 m deep, whose top runs from one point of the profile to another. */
static void write_slab(FILE *xml, double x0, double z0, double x1, double z1)
{
    double slope = atan2(z1 - z0, x1 - x0);
    fprintf(xml, "<geom class='ground' type='box' size='%f %f 0.5' pos='%f 0 %f' euler='0 %.9f 0'/>\n",
            hypot(x1 - x0, z1 - z0) / 2, MARGIN, (x0 + x1 + sin(slope)) / 2, (z0 + z1 - cos(slope)) / 2, -slope);
}

/* One slab for each straight piece, so that stairs have true vertical risers. */
static void write_profile(FILE *xml, slipwalk_handle scenario, double length)
{
    int count = (int)((length + MARGIN) / PROBE), first = 0;
    for (int i = 2; i <= count; i++) {
        double x = -MARGIN + (i - 0.5) * PROBE, start = -MARGIN + (first + 0.5) * PROBE;
        double z = ground_height(scenario, x, 0);
        double bend = ground_height(scenario, x + PROBE, 0) - 2 * z + ground_height(scenario, x - PROBE, 0);
        if (i > first + 1 && (fabs(bend) > 1e-9 || i == count)) {
            write_slab(xml, start, ground_height(scenario, start, 0), x, z);
            first = i;
        }
    }
}

mjModel *world_load(slipwalk_handle scenario, double length)
{
    FILE *xml = fopen("world.xml", "w");
    if (!xml) {
        fail("cannot write world.xml");
    }

    /* Ground that varies sideways becomes a height field, which here may span 1 m about z = 0. */
    int uneven = ground_height(scenario, 0, 0) != ground_height(scenario, 0, KNOT);
    int columns = (int)((length + MARGIN) / KNOT) + 1, rows = (int)lround(2 * MARGIN / KNOT) + 1;
    double half = (columns - 1) * KNOT / 2;
    fprintf(xml, "<mujoco><include file='biped.xml'/>\n");
    if (uneven) {
        fprintf(xml, "<asset><hfield name='ground' nrow='%d' ncol='%d' size='%f %f 1 0.1'/></asset>\n", rows, columns, half, MARGIN);
        fprintf(xml, "<worldbody><geom class='ground' type='hfield' hfield='ground' pos='%f 0 -0.5'/>\n", half - MARGIN);
    } else {
        fprintf(xml, "<worldbody>\n");
        write_profile(xml, scenario, length);
    }
    fprintf(xml, "</worldbody></mujoco>\n");
    if (fclose(xml) != 0) {
        fail("cannot write world.xml");
    }

    char error[1000] = "";
    mjModel *model = mj_loadXML("world.xml", NULL, error, sizeof error);
    if (!model) {
        fail(error);
    }
    for (int i = 0; uneven && i < rows * columns; i++) {
        int row = i / columns, column = i % columns;
        model->hfield_data[i] = (float)(0.5 + ground_height(scenario, column * KNOT - MARGIN, row * KNOT - MARGIN));
    }
    return model;
}
