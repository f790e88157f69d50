/* Sketches for tests. Any failure fails the test; the caller frees the sketch. */
#ifndef GVG_TESTS_SKETCHES_H
#define GVG_TESTS_SKETCHES_H

#include "framework/sketch/sketch.h"

gvg_sketch *sketch_from(const char *text);
gvg_objective objective_from(const char *text);

/* A few tiles a side, with walls, B and R. By turns it is square or hexagonal, and has one floor or
 * two with stairs, open air and links. */
gvg_sketch *random_sketch(uint64_t seed);

/* Steps from one tile to each, or -1. The caller frees them. */
int *distances_from(const gvg_sketch *sketch, int tile);

#endif
