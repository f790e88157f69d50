/* The two small languages of the sketch commands: objectives and tile counts. */
#include "framework/sketch/evolve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_WEIGHT 1e9

const gvg_sketch_preset gvg_sketch_presets[] = {
    {"strategy", "B base, R resource", "B=2,R=4-10",
     "f_s(B,R) + b_s(B,R) + f_a(B) + b_a(B) + f_e(B) + b_e(B)", 8, 8},
    {"dungeon", "X exit, E enemy, T treasure", "X=2,E=4-8,T=4-8",
     "f_s(E,T) + b_s(E,T) + f_a(X|E) + b_a(X|E) + f_e(X) + b_e(X)", 12, 12},
    {"shooter", "P spawn point, W weapon, H health pack", "P=2,W=4,H=4",
     "f_a(P|H) + b_a(P|H) + f_e(P|W) + b_e(P|W)", 12, 12},
    {0},
};

typedef struct scanner {
    const char *text, *at;
    vgdl_error *err;
} scanner;

static char peek(scanner *in)
{
    in->at += strspn(in->at, " \t\r\n");
    return *in->at;
}

static bool accept(scanner *in, char character)
{
    bool found = peek(in) == character;
    in->at += found;
    return found;
}

/* Everything before a mistake is ASCII, so bytes count columns. */
static bool fail_here(scanner *in, const char *message)
{
    peek(in);
    return vgdl_fail(in->err, "column %d: %s", (int)(in->at - in->text) + 1, message);
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool read_letter(scanner *in, gvg_tile *set)
{
    if (peek(in) < 'A' || *in->at > 'Z') {
        return fail_here(in, "expected a capital letter");
    }
    *set = GVG_TILE(*in->at++);
    return true;
}

/* ---- Objectives ---- */

static bool read_sets(scanner *in, gvg_tile *sets)
{
    do {
        gvg_tile set = 0;
        if (!read_letter(in, &set)) {
            return false;
        }
        *sets |= set;
    } while (accept(in, '|'));
    if (peek(in) >= 'A' && *in->at <= 'Z') {
        return fail_here(in, "expected '|' between letters");
    }
    return true;
}

/* Multiplies `weight` by the number here, or divides it. */
static bool read_factor(scanner *in, bool divides, double *weight)
{
    char *end = NULL;
    bool starts = is_digit(peek(in)) || *in->at == '.';
    double number = starts ? strtod(in->at, &end) : 0;
    if (!starts || end == in->at) {
        return fail_here(in, "expected a number");
    }
    if (divides && number == 0) {
        return fail_here(in, "cannot divide by 0");
    }
    *weight = divides ? *weight / number : *weight * number;
    if (!(fabs(*weight) <= MOST_WEIGHT)) {
        return fail_here(in, "the weight is too large");
    }
    in->at = end;
    return true;
}

static bool read_factors(scanner *in, double *weight)
{
    while (peek(in) == '*' || *in->at == '/') {
        if (!read_factor(in, *in->at++ == '/', weight)) {
            return false;
        }
    }
    return true;
}

static bool read_metric(scanner *in, gvg_term *term)
{
    peek(in);
    while (strncmp(in->at, gvg_formula_name(term->formula), 3) != 0) {
        if (++term->formula == (gvg_formula)GVG_FORMULA_COUNT) {
            return fail_here(in, "expected a metric: f_s, b_s, f_a, b_a, f_e or b_e");
        }
    }
    in->at += 3;
    if (!accept(in, '(')) {
        return fail_here(in, "expected '('");
    }
    if (!read_sets(in, &term->references)) {
        return false;
    }
    if (gvg_term_has_targets(term)) {
        if (!accept(in, ',')) {
            return fail_here(in, "expected ',': f_s and b_s take references and targets");
        }
        if (!read_sets(in, &term->targets)) {
            return false;
        }
    } else if (peek(in) == ',') {
        return fail_here(in, "this metric takes one set; join letters with '|'");
    }
    return accept(in, ')') || fail_here(in, "expected ')'");
}

static bool read_term(scanner *in, gvg_term *term)
{
    *term = (gvg_term){.weight = 1};
    while (peek(in) == '+' || *in->at == '-') {
        term->weight *= *in->at++ == '-' ? -1 : 1;
    }
    if (is_digit(peek(in)) || *in->at == '.') {
        if (!read_factor(in, false, &term->weight) ||
            (accept(in, '/') && !read_factor(in, true, &term->weight))) {
            return false;
        }
        if (!accept(in, '*')) {
            return fail_here(in, "expected '*' after a weight");
        }
    }
    return read_metric(in, term) && read_factors(in, &term->weight);
}

bool gvg_objective_parse(const char *text, gvg_objective *objective, vgdl_error *err)
{
    scanner in = {text, text, err};
    *objective = (gvg_objective){.threshold = GVG_SKETCH_THRESHOLD};
    do {
        if (objective->count == GVG_MAX_TERMS) {
            return fail_here(&in, "an objective has at most 32 terms");
        }
        if (!read_term(&in, &objective->terms[objective->count++])) {
            return false;
        }
    } while (peek(&in) == '+' || *in.at == '-');
    return *in.at == '\0' || fail_here(&in, "expected '+', '-' or the end");
}

static char *spell_sets(char *at, gvg_tile sets)
{
    for (; sets; sets &= sets - 1) {
        *at++ = gvg_tile_character(sets);
        *at++ = '|';
    }
    return at;
}

gvg_term_name gvg_name_term(const gvg_term *term)
{
    gvg_term_name name = {{0}};
    char *at = name.text + snprintf(name.text, 5, "%s(", gvg_formula_name(term->formula));
    at = spell_sets(at, term->references & GVG_TILE_SETS);
    if (gvg_term_has_targets(term)) {
        at[-1] = ',';
        at = spell_sets(at, term->targets & GVG_TILE_SETS);
    }
    at[-1] = ')';
    return name;
}

/* ---- Tile counts ---- */

static bool read_count(scanner *in, int *count)
{
    if (!is_digit(peek(in))) {
        return fail_here(in, "expected a count");
    }
    char *end;
    long number = strtol(in->at, &end, 10);
    if (number > GVG_SKETCH_MAX_AREA) {
        return fail_here(in, "the count is too large");
    }
    in->at = end;
    *count = (int)number;
    return true;
}

static bool read_quota(scanner *in, gvg_tile taken, gvg_quota *quota)
{
    if (!read_letter(in, &quota->set)) {
        return false;
    }
    if (quota->set & taken) {
        in->at--;
        return fail_here(in, "this letter has a count already");
    }
    if (!(accept(in, '=') || fail_here(in, "expected '='")) || !read_count(in, &quota->least)) {
        return false;
    }
    quota->most = quota->least;
    if (accept(in, '-')) {
        scanner before = *in;
        return read_count(in, &quota->most) &&
               (quota->most >= quota->least || fail_here(&before, "the range runs backwards"));
    }
    return true;
}

bool gvg_quotas_parse(const char *text, gvg_sketch_plan *plan, vgdl_error *err)
{
    scanner in = {text, text, err};
    gvg_tile taken = 0;
    plan->quota_count = 0;
    do {
        gvg_quota quota = {0};
        if (!read_quota(&in, taken, &quota)) {
            return false;
        }
        taken |= quota.set;
        plan->quotas[plan->quota_count++] = quota;
    } while (accept(&in, ','));
    return peek(&in) == '\0' || fail_here(&in, "expected ',' or the end");
}

void gvg_quotas_keep(gvg_sketch_plan *plan)
{
    plan->quota_count = 0;
    for (int letter = 'A'; letter <= 'Z'; letter++) {
        int count = gvg_sketch_count(&plan->sketch, GVG_TILE(letter));
        if (count > 0) {
            plan->quotas[plan->quota_count++] = (gvg_quota){GVG_TILE(letter), count, count};
        }
    }
}
