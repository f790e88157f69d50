#include "vgdl/picture/canvas.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_SAMPLES = 4 }; /* Along each side of a pixel, when a picture shrinks. */

vgdl_image *vgdl_image_new(int width, int height, vgdl_error *err)
{
    if (width < 1 || height < 1 || (int64_t)width * height > VGDL_MAX_IMAGE_PIXELS) {
        vgdl_fail(err, "cannot make a picture of %d x %d pixels (the most is %d megapixels)", width,
                  height, VGDL_MAX_IMAGE_PIXELS >> 20);
        return NULL;
    }
    vgdl_image *image = calloc(1, sizeof *image + (size_t)width * height * sizeof(vgdl_pixel));
    if (!image) {
        vgdl_fail_memory(err);
        return NULL;
    }
    image->width = width;
    image->height = height;
    return image;
}

void vgdl_image_free(vgdl_image *image)
{
    free(image);
}

vgdl_pixel vgdl_canvas_get(const vgdl_image *image, int x, int y)
{
    bool inside = x >= 0 && y >= 0 && x < image->width && y < image->height;
    return inside ? image->pixels[y * image->width + x] : (vgdl_pixel){0};
}

static int clamp(int64_t value, int most)
{
    return value < 0 ? 0 : value > most ? most : (int)value;
}

/* The part of the box, grown by a margin, that lies on the image. */
static vgdl_box clip(const vgdl_image *image, vgdl_box box, int margin)
{
    int left = clamp((int64_t)box.x - margin, image->width);
    int top = clamp((int64_t)box.y - margin, image->height);
    return (vgdl_box){left, top, clamp((int64_t)box.x + box.width + margin, image->width) - left,
                      clamp((int64_t)box.y + box.height + margin, image->height) - top};
}

void vgdl_canvas_fill(vgdl_image *image, vgdl_box box, vgdl_pixel colour)
{
    box = clip(image, box, 0);
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            image->pixels[y * image->width + x] = colour;
        }
    }
}

/* Colours summed with their alpha as the weight. */
typedef struct mixture {
    int red, green, blue, weight;
} mixture;

static void mix_in(mixture *sum, vgdl_pixel pixel, int weight)
{
    sum->red += pixel.red * weight;
    sum->green += pixel.green * weight;
    sum->blue += pixel.blue * weight;
    sum->weight += weight;
}

static vgdl_pixel mixed(mixture sum, int parts)
{
    if (sum.weight == 0) {
        return (vgdl_pixel){0};
    }
    return (vgdl_pixel){(uint8_t)(sum.red / sum.weight), (uint8_t)(sum.green / sum.weight),
                        (uint8_t)(sum.blue / sum.weight), (uint8_t)(sum.weight / parts)};
}

static void lay_over(vgdl_pixel *below, vgdl_pixel above)
{
    if (above.alpha == 255) {
        *below = above;
    } else if (above.alpha > 0) {
        mixture sum = {0};
        mix_in(&sum, above, above.alpha * 255);
        mix_in(&sum, *below, below->alpha * (255 - above.alpha));
        *below = mixed(sum, 255);
    }
}

/* Maps an offset from the centre of a box to the picture's own pixels. */
typedef struct projection {
    const vgdl_image *picture;
    double xx, xy, yx, yy;
    int samples;
} projection;

static projection project(const vgdl_image *picture, vgdl_box box, vgdl_pose pose)
{
    double across = (double)picture->width * (pose.mirrored ? -1 : 1), down = picture->height;
    /* Rounded, so that a quarter turn is exact. */
    double cosine = round(cos(pose.angle) * 4096) / 4096,
           sine = round(sin(pose.angle) * 4096) / 4096;
    int samples = (picture->width + box.width - 1) / box.width;
    return (projection){picture,
                        across * cosine / box.width,
                        across * sine / box.height,
                        down * -sine / box.width,
                        down * cosine / box.height,
                        samples < MAX_SAMPLES ? samples : MAX_SAMPLES};
}

static vgdl_pixel sample(const projection *view, double left, double top)
{
    mixture sum = {0};
    for (int row = 0; row < view->samples; row++) {
        for (int column = 0; column < view->samples; column++) {
            double x = left + (column + 0.5) / view->samples, y = top + (row + 0.5) / view->samples;
            double u = view->xx * x + view->xy * y + view->picture->width / 2.0;
            double v = view->yx * x + view->yy * y + view->picture->height / 2.0;
            if (u >= 0 && v >= 0) {
                vgdl_pixel pixel = vgdl_canvas_get(view->picture, (int)u, (int)v);
                if (view->samples == 1) {
                    return pixel;
                }
                mix_in(&sum, pixel, pixel.alpha);
            }
        }
    }
    return mixed(sum, view->samples * view->samples);
}

void vgdl_canvas_stamp(vgdl_image *image, vgdl_box box, const vgdl_image *picture, vgdl_pose pose)
{
    if (box.width < 1 || box.height < 1) {
        return;
    }
    projection view = project(picture, box, pose);
    int corners = pose.angle == 0 ? 0 : (box.width > box.height ? box.width : box.height) / 4;
    vgdl_box area = clip(image, box, corners);
    double centre_x = box.x + box.width / 2.0, centre_y = box.y + box.height / 2.0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            lay_over(&image->pixels[y * image->width + x],
                     sample(&view, x - centre_x, y - centre_y));
        }
    }
}
