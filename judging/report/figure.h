/* What the reports' figures have in common. */
#ifndef GVG_JUDGING_FIGURE_H
#define GVG_JUDGING_FIGURE_H

#include "judging/report/markup.h"
#include "vgdl/picture/picture.h"

/* An axis that ends at round numbers, with a tick at every `step`. */
typedef struct gvg_axis {
    double low, high, step;
    int steps;
} gvg_axis;

/* Holds everything from `least` to `most` in about `steps` steps. */
gvg_axis gvg_axis_around(double least, double most, int steps);
double gvg_axis_share(const gvg_axis *axis, double value); /* 0 at `low`, 1 at `high`. */
double gvg_axis_tick(const gvg_axis *axis, int index);

/* Opens an <svg> of that size in CSS pixels. With a NULL label, screen readers pass over it. */
void gvg_svg_open(gvg_markup *page, double width, double height, const char *label);
/* `tag` is "line" or "text" with any classes; `anchor` is "start", "middle" or "end". */
void gvg_svg_line(gvg_markup *page, const char *tag, double x1, double y1, double x2, double y2);
void gvg_svg_text(gvg_markup *page, double x, double y, const char *anchor, const char *text);
void gvg_svg_number(gvg_markup *page, double x, double y, const char *anchor, double number);
/* Leaves the element open, for more attributes or a <title>. */
void gvg_svg_open_rect(gvg_markup *page, const char *tag, double x, double y, double width,
                       double height);

void gvg_svg_dot(gvg_markup *page, const char *tag, double x, double y, double radius);

/* The level's picture as a data address, which the caller frees. */
char *gvg_figure_address(const vgdl_art *art, const vgdl_map *map, vgdl_error *err);
/* An <img class="picture"> that holds the level's picture. */
bool gvg_figure_level(gvg_markup *page, const vgdl_art *art, const vgdl_map *map, const char *label,
                      vgdl_error *err);

#endif
