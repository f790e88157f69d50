#include "judging/report/figure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

gvg_axis gvg_axis_around(double least, double most, int steps)
{
    double rough = most - least > 1e-9 ? (most - least) / steps : fmax(fabs(most), 1) / 10;
    double unit = pow(10, floor(log10(rough)));
    double ratio = rough / unit - 1e-9;
    double step = unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    double first = floor(least / step + 1e-9);
    double last = fmax(ceil(most / step - 1e-9), first + 1);
    return (gvg_axis){first * step, last * step, step, (int)(last - first)};
}

double gvg_axis_share(const gvg_axis *axis, double value)
{
    return (value - axis->low) / (axis->high - axis->low);
}

double gvg_axis_tick(const gvg_axis *axis, int index)
{
    return (rint(axis->low / axis->step) + index) * axis->step;
}

void gvg_svg_open(gvg_markup *page, double width, double height, const char *label)
{
    gvg_markup_open(page, "svg");
    gvg_markup_set(page, "width", "%g", width);
    gvg_markup_set(page, "height", "%g", height);
    gvg_markup_set(page, "viewBox", "0 0 %g %g", width, height);
    if (label) {
        gvg_markup_set(page, "role", "img");
        gvg_markup_set(page, "aria-label", "%s", label);
    } else {
        gvg_markup_set(page, "aria-hidden", "true");
    }
}

void gvg_svg_line(gvg_markup *page, const char *tag, double x1, double y1, double x2, double y2)
{
    gvg_markup_open(page, tag);
    gvg_markup_set(page, "x1", "%.4g", x1);
    gvg_markup_set(page, "y1", "%.4g", y1);
    gvg_markup_set(page, "x2", "%.4g", x2);
    gvg_markup_set(page, "y2", "%.4g", y2);
    gvg_markup_close(page);
}

void gvg_svg_text(gvg_markup *page, double x, double y, const char *anchor, const char *text)
{
    gvg_markup_open(page, "text");
    gvg_markup_set(page, "x", "%.4g", x);
    gvg_markup_set(page, "y", "%.4g", y);
    gvg_markup_set(page, "text-anchor", "%s", anchor);
    gvg_markup_text(page, "%s", text);
    gvg_markup_close(page);
}

void gvg_svg_number(gvg_markup *page, double x, double y, const char *anchor, double number)
{
    char text[32];
    snprintf(text, sizeof text, "%s%g", number < 0 ? "−" : "", fabs(number));
    gvg_svg_text(page, x, y, anchor, text);
}

void gvg_svg_open_rect(gvg_markup *page, const char *tag, double x, double y, double width,
                       double height)
{
    gvg_markup_open(page, tag);
    gvg_markup_set(page, "x", "%.5g", x);
    gvg_markup_set(page, "y", "%.5g", y);
    gvg_markup_set(page, "width", "%.5g", width);
    gvg_markup_set(page, "height", "%.5g", height);
}

void gvg_svg_dot(gvg_markup *page, const char *tag, double x, double y, double radius)
{
    gvg_markup_open(page, tag);
    gvg_markup_set(page, "cx", "%.5g", x);
    gvg_markup_set(page, "cy", "%.5g", y);
    gvg_markup_set(page, "r", "%.3g", radius);
    gvg_markup_close(page);
}

char *gvg_figure_address(const vgdl_art *art, const vgdl_map *map, vgdl_error *err)
{
    vgdl_buffer address = {0};
    vgdl_image *image = vgdl_draw_map(art, map, 0, err);
    if (!image || !vgdl_image_data_uri(image, &address, err)) {
        vgdl_buffer_free(&address);
    }
    vgdl_image_free(image);
    return address.data;
}

bool gvg_figure_level(gvg_markup *page, const vgdl_art *art, const vgdl_map *map, const char *label,
                      vgdl_error *err)
{
    char *address = gvg_figure_address(art, map, err);
    if (!address) {
        return false;
    }
    gvg_markup_open(page, "img.picture");
    gvg_markup_set(page, "alt", "%s", label);
    gvg_markup_set(page, "src", "%s", address);
    gvg_markup_close(page);
    free(address);
    return true;
}
