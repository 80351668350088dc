/*
 * Hensel lifting of F = prod G_i^(k_i), monic in y, at slope 0, one power of t at a time.
 *
 * With y at D = sum deg G_i points, each product is one of series in t alone. So w columns cost
 * about 3 D^2 w + r D w^2 / 2 for r factors (Monagan and Paluck), and powers cost no more points.
 */
#pragma once
#include "arena.h"
#include "univariate.h"

typedef struct {
    const word *fibre; /* monic */
    size_t degree, power;
    word *series; /* the result: a row of `degree` lower coefficients for each power of t */
    word *values; /* and a series for each point */
} part;

typedef struct {
    const field *K;
    size_t rows, count; /* of F, and of the points */
    word next;          /* the number of the next element to try */
    word *points;
    word *powers;        /* for each point, its powers below `rows` */
    word *interpolation; /* for each power of y, the weight of each point */
} grid;

void make_grid(arena *A, grid *G, const field *K, size_t rows, size_t count, word start);

/*
 * Lift the parts of F, which has `rows` coefficients for each of `width` powers of t.
 * With `off_roots`, no point is a root of the fibre. Return 0 if the fibres are not coprime, or
 * the field is too small. Else `total` is set to the series of F at each point.
 */
int lift_plane(arena *A, grid *G, const word *F, size_t width, part *parts, size_t r, int off_roots,
               word **total);
