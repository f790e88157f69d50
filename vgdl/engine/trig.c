/* Sine, cosine and atan2 in plain double arithmetic. The last bit of a sine decides positions, and
 * the C libraries of the server and the browser disagree on it. */
#include "vgdl/engine/arith.h"

/* A number carried as the unevaluated sum of two doubles: about 106 bits. */
typedef struct wide {
    double high, low;
} wide;

enum { TERMS = 14, WIDE_TERMS = 8 };

static const wide inverse_factorial[2 * TERMS] = {
    {0x1p+0, 0},
    {0x1p+0, 0},
    {0x1p-1, 0},
    {0x1.5555555555555p-3, 0x1.5555555555555p-57},
    {0x1.5555555555555p-5, 0x1.5555555555555p-59},
    {0x1.1111111111111p-7, 0x1.1111111111111p-63},
    {0x1.6c16c16c16c17p-10, -0x1.f49f49f49f49fp-65},
    {0x1.a01a01a01a01ap-13, 0x1.a01a01a01a01ap-73},
    {0x1.a01a01a01a01ap-16, 0x1.a01a01a01a01ap-76},
    {0x1.71de3a556c734p-19, -0x1.c154f8ddc6c00p-73},
    {0x1.27e4fb7789f5cp-22, 0x1.cbbc05b4fa99ap-76},
    {0x1.ae64567f544e4p-26, -0x1.c062e06d1f209p-80},
    {0x1.1eed8eff8d898p-29, -0x1.2aec959e14c06p-83},
    {0x1.6124613a86d09p-33, 0x1.f28e0cc748ebep-87},
    {0x1.93974a8c07c9dp-37, 0x1.05d6f8a2efd1fp-92},
    {0x1.ae7f3e733b81fp-41, 0x1.1d8656b0ee8cbp-97},
    {0x1.ae7f3e733b81fp-45, 0x1.1d8656b0ee8cbp-101},
    {0x1.952c77030ad4ap-49, 0x1.ac981465ddc6cp-103},
    {0x1.6827863b97d97p-53, 0x1.eec01221a8b0bp-107},
    {0x1.2f49b46814157p-57, 0x1.2650f61dbdcb4p-112},
    {0x1.e542ba4020225p-62, 0x1.ea72b4afe3c2fp-120},
    {0x1.71b8ef6dcf572p-66, -0x1.d043ae40c4647p-120},
    {0x1.0ce396db7f853p-70, -0x1.aebcdbd20331cp-124},
    {0x1.761b41316381ap-75, -0x1.3423c7d91404fp-130},
    {0x1.f2cf01972f578p-80, -0x1.9ada5fcc1ab14p-135},
    {0x1.3f3ccdd165fa9p-84, -0x1.58ddadf344487p-139},
    {0x1.88e85fc6a4e5ap-89, -0x1.71c37ebd16540p-143},
    {0x1.d1ab1c2dccea3p-94, 0x1.054d0c78aea14p-149},
};

HOT wide exact_sum(double a, double b)
{
    double sum = a + b;
    double b_part = sum - a;
    return (wide){sum, (a - (sum - b_part)) + (b - b_part)};
}

/* Needs |high| >= |low|. */
HOT wide normalised(double high, double low)
{
    double sum = high + low;
    return (wide){sum, low - (sum - high)};
}

/* Dekker's split into halves whose products are exact. */
HOT wide halves(double value)
{
    double scaled = 134217729.0 * value;
    double high = scaled - (scaled - value);
    return (wide){high, value - high};
}

HOT wide exact_product(double a, double b)
{
    wide p = halves(a);
    wide q = halves(b);
    double product = a * b;
    return (wide){product,
                  ((p.high * q.high - product) + p.high * q.low + p.low * q.high) + p.low * q.low};
}

HOT wide wide_sum(wide a, wide b)
{
    wide high = exact_sum(a.high, b.high);
    wide low = exact_sum(a.low, b.low);
    high = normalised(high.high, high.low + low.high);
    return normalised(high.high, high.low + low.low);
}

HOT wide wide_product(wide a, wide b)
{
    wide product = exact_product(a.high, b.high);
    return normalised(product.high, product.low + (a.high * b.low + a.low * b.high));
}

vector vgdl_heading(double angle)
{
    static const double half_pi[] = {1.5707963267948966, 6.123233995736766e-17,
                                     -1.4973849048591698e-33};
    if (!(fabs(angle) < 0x1p50)) {
        return (vector){NAN, NAN}; /* Neighbouring doubles are a quarter of a radian apart here. */
    }
    double quarters = floor(angle / half_pi[0] + 0.5);
    wide rest = {angle, 0};
    for (int i = 0; i < 3; i++) {
        rest = wide_sum(rest, exact_product(-quarters, half_pi[i]));
    }
    wide square = wide_product(rest, (wide){-rest.high, -rest.low});

    /* Taylor series by Horner's rule. The late terms are too small to need a low part. */
    wide cosine = {0, 0};
    wide sine = {0, 0};
    for (int term = TERMS - 1; term >= WIDE_TERMS; term--) {
        cosine.high = cosine.high * square.high + inverse_factorial[2 * term].high;
        sine.high = sine.high * square.high + inverse_factorial[2 * term + 1].high;
    }
    for (int term = WIDE_TERMS - 1; term >= 0; term--) {
        cosine = wide_sum(wide_product(cosine, square), inverse_factorial[2 * term]);
        sine = wide_sum(wide_product(sine, square), inverse_factorial[2 * term + 1]);
    }
    sine = wide_product(sine, rest);

    const double cycle[4] = {sine.high, cosine.high, -sine.high, -cosine.high};
    uint64_t quarter = (uint64_t)(int64_t)quarters;
    return (vector){cycle[(quarter + 1) % 4], cycle[quarter % 4]};
}

/* For a ratio from 0 to 1. Two halvings of the angle make the series converge quickly. */
static double arctangent(double ratio)
{
    if (ratio == 1) {
        return PI / 4;
    }
    for (int i = 0; i < 2; i++) {
        ratio /= 1 + sqrt(1 + ratio * ratio);
    }
    double sum = 0;
    for (int power = 23; power >= 1; power -= 2) {
        sum = 1.0 / power - ratio * ratio * sum;
    }
    return 4 * ratio * sum;
}

double vgdl_atan2(double y, double x)
{
    double across = fabs(x);
    double up = fabs(y);
    double angle = up > across ? PI / 2 - arctangent(across / up)
                   : up == 0   ? 0
                               : arctangent(up / across);
    return copysign(signbit(x) ? PI - angle : angle, y);
}
