/* Hexagonal coordinates. Sketches store rows, with the odd ones half a tile to the right; scaling
 * and turning are linear in axial coordinates. */
#ifndef GVG_FRAMEWORK_SKETCH_HEX_H
#define GVG_FRAMEWORK_SKETCH_HEX_H

#include <math.h>

typedef struct gvg_hex {
    int q, row;
} gvg_hex;

/* The six neighbours, in order round a tile. */
static const gvg_hex GVG_HEX_STEPS[6] = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};

static inline int gvg_hex_lean(int row)
{
    return (row - (row & 1)) / 2;
}

static inline gvg_hex gvg_hex_at(int column, int row)
{
    return (gvg_hex){column - gvg_hex_lean(row), row};
}

static inline int gvg_hex_column(gvg_hex hex)
{
    return hex.q + gvg_hex_lean(hex.row);
}

/* The tile whose centre is nearest. */
static inline gvg_hex gvg_hex_nearest(double q, double row)
{
    double third = -q - row;
    gvg_hex hex = {(int)lround(q), (int)lround(row)};
    int rounded_third = (int)lround(third);
    double q_error = fabs(hex.q - q);
    double row_error = fabs(hex.row - row);
    double third_error = fabs(rounded_third - third);
    if (q_error > row_error && q_error > third_error) {
        hex.q = -hex.row - rounded_third;
    } else if (row_error > third_error) {
        hex.row = -hex.q - rounded_third;
    }
    return hex;
}

#endif
