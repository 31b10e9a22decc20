#include "world.h"

#include <math.h>

#include "check.h"

static const double MARGIN = 2;       /* The ground reaches this far beyond Slipwalk's walk, m, */
static const double STRAY = 0.1;      /* and further by this share of its extent, since MuJoCo's differs a little. */
static const double KNOT = 0.05;      /* A height field's spacing, m. It is the usual one of the noise's knots. */
static const double FINE_KNOT = 0.01; /* Its spacing where the ground has edges, m: less than a foot keeps from one. */
static const double EDGE = 0.01;      /* Ground this far from the line between two knots, m, has an edge there. */
static const double KNOTS_MAX = 2e7;  /* About 100 MB of height field. */
static const double PROBE = 0.001;    /* A profile's risers and bends are placed to within this, m. */
static const double SAG = 0.0002;     /* How far a slab may lie from the curve that it stands for, m. */
static const double RISER_SLOPE = 10; /* Anything steeper is a riser, and is left to the boxes beside it. */
static const double SLAB = 0.03;      /* A sloping slab's thickness, m: a foot's, so that none passes through it. */
static const double BASE = 1;         /* How far the ground reaches below its lowest point, m. */

typedef struct point {
    double x, z;
} point;

/* The ground's samples on a lattice that has a knot wherever the usual noise has one. */
typedef struct lattice {
    region area;
    double spacing;
    int columns, rows;
    double lowest, highest;
    int varies_sideways, has_edges;
} lattice;

static region ground_needed(const course *given)
{
    region seen = given->visited;
    double margin = MARGIN + STRAY * hypot(seen.east - seen.west, seen.north - seen.south);

    /* Where Slipwalk's walker fell, MuJoCo's may go on. */
    margin += fabs(given->world.speed) * (given->world.duration - given->summary.time);
    return (region){
        .west = KNOT * floor((seen.west - margin) / KNOT),
        .east = KNOT * ceil((seen.east + margin) / KNOT),
        .south = KNOT * floor((seen.south - margin) / KNOT),
        .north = KNOT * ceil((seen.north + margin) / KNOT),
    };
}

static double knot_height(const course *given, const lattice *knots, double column, double row)
{
    return course_ground(given, knots->area.west + column * knots->spacing, knots->area.south + row * knots->spacing);
}

/* Whether the ground leaves the straight line from a knot to its neighbour, which lies `east` and `north` knots on. */
static int has_edge(const course *given, const lattice *knots, int column, int row, int east, int north)
{
    double ends = knot_height(given, knots, column, row) + knot_height(given, knots, column + east, row + north);
    return fabs(knot_height(given, knots, column + east / 2.0, row + north / 2.0) - ends / 2) > EDGE;
}

static lattice survey(const course *given, double spacing)
{
    region area = ground_needed(given);
    double columns = 1 + round((area.east - area.west) / spacing);
    double rows = 1 + round((area.north - area.south) / spacing);
    require(columns * rows <= KNOTS_MAX, given->path, "the walk covers too much ground for MuJoCo; lower duration");

    lattice knots = {area, spacing, (int)columns, (int)rows, .lowest = INFINITY, .highest = -INFINITY};
    for (int column = 0; column < knots.columns; column++) {
        double southmost = knot_height(given, &knots, column, 0);
        for (int row = 0; row < knots.rows; row++) {
            double z = knot_height(given, &knots, column, row);
            knots.lowest = fmin(knots.lowest, z);
            knots.highest = fmax(knots.highest, z);
            knots.varies_sideways |= fabs(z - southmost) > SAG;
            knots.has_edges |= has_edge(given, &knots, column, row, 1, 0) || has_edge(given, &knots, column, row, 0, 1);
        }
    }
    return knots;
}

static void write_box(FILE *xml, const lattice *knots, point centre, point size, double slope)
{
    double width = knots->area.north - knots->area.south;
    fprintf(xml, "<geom class='ground' type='box' size='%f %f %f' pos='%f %f %f' euler='0 %.9f 0'/>\n", size.x / 2,
            width / 2, size.z / 2, centre.x, knots->area.south + width / 2, centre.z, -slope);
}

/* The ground under one straight piece. Its sides are upright, so it juts into no gap and no lower step. */
static void write_piece(FILE *xml, const lattice *knots, point from, point to)
{
    double run = to.x - from.x, rise = to.z - from.z;
    point middle = {from.x + run / 2, from.z + rise / 2};
    double top = fmin(from.z, to.z), bottom = fmin(top, knots->lowest) - BASE;
    write_box(xml, knots, (point){middle.x, (top + bottom) / 2}, (point){run, top - bottom}, 0);

    if (fabs(rise) > SAG && fabs(rise) < RISER_SLOPE * run) {
        double slope = atan2(rise, run);
        point centre = {middle.x + SLAB / 2 * sin(slope), middle.z - SLAB / 2 * cos(slope)};
        write_box(xml, knots, centre, (point){hypot(run, rise), SLAB}, slope);
    }
}

/* Cuts the profile into the longest straight pieces that pass within SAG of every probe. */
static void write_profile(FILE *xml, const course *given, const lattice *knots)
{
    long probes = lround((knots->area.east - knots->area.west) / PROBE);
    point from = {0}, last = {0};

    /* The slopes of the lines from `from` that pass near every probe since. */
    double least = -INFINITY, most = INFINITY;
    for (long i = 0; i < probes; i++) {
        /* Between the millimetres, a probe never falls on a riser. */
        double x = knots->area.west + ((double)i + 0.5) * PROBE;
        point next = {x, course_ground(given, x, given->visited.south)};
        if (i == 0) {
            from = last = next;
            continue;
        }

        double slope = (next.z - from.z) / (next.x - from.x);
        if (slope < least || slope > most) {
            write_piece(xml, knots, from, last);
            from = last;
            least = -INFINITY;
            most = INFINITY;
        }
        least = fmax(least, (next.z - SAG - from.z) / (next.x - from.x));
        most = fmin(most, (next.z + SAG - from.z) / (next.x - from.x));
        last = next;
    }
    write_piece(xml, knots, from, last);
}

static void write_field(FILE *xml, const lattice *knots)
{
    region area = knots->area;
    double half_length = (area.east - area.west) / 2, half_width = (area.north - area.south) / 2;
    fprintf(xml, "<asset><hfield name='ground' nrow='%d' ncol='%d' size='%f %f %f %f'/></asset>\n", knots->rows,
            knots->columns, half_length, half_width, knots->highest - knots->lowest, BASE);
    fprintf(xml, "<worldbody><geom class='ground' type='hfield' hfield='ground' pos='%f %f %f'/></worldbody>\n",
            area.west + half_length, area.south + half_width, knots->lowest);
}

/* MuJoCo takes a field's heights as shares of its range. */
static void fill_field(mjModel *model, const course *given, const lattice *knots)
{
    for (int row = 0; row < knots->rows; row++) {
        for (int column = 0; column < knots->columns; column++) {
            double above = knot_height(given, knots, column, row) - knots->lowest;
            model->hfield_data[row * knots->columns + column] = (float)(above / (knots->highest - knots->lowest));
        }
    }
}

mjModel *world_load(const course *given)
{
    lattice knots = survey(given, KNOT);

    /* A walker in the plane meets only the ground under its line. */
    int is_field = knots.varies_sideways && given->world.step_width > 0;
    if (is_field && knots.has_edges) {
        knots = survey(given, FINE_KNOT);
    }

    FILE *xml = fopen("world.xml", "w");
    if (!xml) {
        fail("cannot write world.xml");
    }
    fprintf(xml, "<mujoco><include file='biped.xml'/>\n");
    if (is_field) {
        write_field(xml, &knots);
    } else {
        fprintf(xml, "<worldbody>\n");
        write_profile(xml, given, &knots);
        fprintf(xml, "</worldbody>\n");
    }
    fprintf(xml, "</mujoco>\n");
    if (fclose(xml) != 0) {
        fail("cannot write world.xml");
    }

    char error[1000] = "";
    mjModel *model = mj_loadXML("world.xml", NULL, error, sizeof error);
    require(model != NULL, given->path, error);
    if (is_field) {
        fill_field(model, given, &knots);
    }
    for (int geom = 0; geom < model->ngeom && isfinite(given->world.friction); geom++) {
        model->geom_friction[3 * geom] = given->world.friction;
    }
    return model;
}
