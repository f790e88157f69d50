/* The InteractionSet: one effect a line, and a clause for each second party. */
#include "vgdl/read/reader.h"

#include <strings.h>

/* A party is a type, VGDL_NO_TYPE if it is undefined, VGDL_EDGE or VGDL_TIME. */
static int party_of(const vgdl_game *game, const word *name)
{
    return strcasecmp(name->text, "EOS") == 0    ? VGDL_EDGE
           : strcasecmp(name->text, "TIME") == 0 ? VGDL_TIME
                                                 : vgdl_type_find(game, name->text);
}

static const effect_row *find_effect(const char *name)
{
    const effect_row *row;
    for (int i = 0; (row = vgdl_effect_row(i)) && strcmp(row->name, name) != 0;) {
        i++;
    }
    return row;
}

static hint hint_effect(const char *name)
{
    vgdl_nearest nearest = {.word = name};
    const effect_row *row;
    for (int i = 0; (row = vgdl_effect_row(i)); i++) {
        vgdl_nearest_offer(&nearest, row->name);
    }
    return vgdl_hint(&nearest);
}

static const effect_row *effect_named(reader *r, const char *name, position at)
{
    const effect_row *row = find_effect(name);
    if (!row) {
        vgdl_stop(r, at, "unknown effect '%s'%s", name, hint_effect(name).text);
    }
    return row;
}

static vgdl_params *read_params(reader *r, line *in, const effect_row *row, bool timed, bool *fatal)
{
    param_request request = {
        row->name,
        {row->params[0], row->params[1], vgdl_effect_rows, timed ? vgdl_timer_rows : NULL},
        .from = in};
    return vgdl_read_params(r, &request, fatal);
}

static effect *read_delayed(reader *r, line *in, const char *name, position at)
{
    const effect_row *row = effect_named(r, name, at);
    if (row && row->flags & VGDL_DELAYED) {
        vgdl_stop(r, at, "%s cannot delay itself", row->name);
        return NULL;
    }
    if (row && row->traits & NEEDS_BOTH) {
        vgdl_warn(&r->report, at, "%s needs a sprite, and a timer has none, so it does nothing",
                  name);
    }
    bool fatal = false;
    vgdl_params *params = row ? read_params(r, in, row, false, &fatal) : NULL;
    return params && !fatal ? vgdl_compile_effect(r->game, row, params, NULL) : NULL;
}

/* NULL if the line stops the reading. */
static effect *read_effect(reader *r, line *in, const word *name, bool timed)
{
    const effect_row *row = effect_named(r, name->text, name->at);
    bool fatal = false;
    vgdl_params *params = row ? read_params(r, in, row, timed, &fatal) : NULL;
    if (!params) {
        return NULL;
    }
    const char *other = vgdl_param_text(params, "ftype");
    effect *delayed = NULL;
    if (row->flags & VGDL_DELAYED) {
        delayed = other ? read_delayed(r, in, other, name->at) : NULL;
        if (!delayed) {
            return NULL;
        }
    } else if (other && !find_effect(other)) {
        vgdl_warn(&r->report, name->at, "unknown effect '%s'%s", other, hint_effect(other).text);
    }
    vgdl_warn_of_unknown_params(r, in, row->name, delayed ? delayed->params : params);
    return fatal ? NULL : vgdl_compile_effect(r->game, row, params, delayed);
}

static void add_clause(reader *r, const line *in, int first, int second, effect *fx)
{
    position at = in->words[0].at;
    if (!fx || r->stopped_at) {
        return;
    }
    if ((second < 0 && fx->traits & NEEDS_B) || (first < 0 && fx->traits & NEEDS_A)) {
        vgdl_warn(&r->report, at, "%s needs %s, which %s rule lacks, so it does nothing",
                  fx->row->name, fx->traits & NEEDS_B ? "a second sprite" : "a sprite",
                  second == VGDL_EDGE ? "an EOS" : "this TIME");
    }
    r->pass_count += second >= 0 && fx->repeat > 1 ? fx->repeat : 1;
    for (size_t i = 0; second == VGDL_EDGE && i < r->clause_count; i++) {
        r->pass_count += r->clauses[i].first == first && r->clauses[i].second == second ? 2 : 0;
    }
    if (r->pass_count > VGDL_MAX_RULES) {
        r->stopped_at = at.line;
        vgdl_refuse(&r->report, at, "the rules make more than the limit of %d passes a tick",
                    VGDL_MAX_RULES);
    } else if (vgdl_grow((void *)&r->clauses, &r->clause_capacity, r->clause_count + 1,
                         sizeof *r->clauses)) {
        r->clauses[r->clause_count++] = (clause){first, second, at.line, fx};
    } else {
        r->report.out_of_memory = true;
    }
}

static void warn_of_unknown(reader *r, const word *name, const char *consequence)
{
    vgdl_warn(&r->report, name->at, "unknown sprite '%s', so %s%s", name->text, consequence,
              vgdl_hint_sprite(r->game, name->text).text);
}

static void read_timer(reader *r, const line *in, const word **parties, int count, effect *fx)
{
    bool time_first = party_of(r->game, parties[0]) == VGDL_TIME;
    const word *name = parties[time_first ? 1 : 0];
    int subject = party_of(r->game, name);
    if (subject == VGDL_EDGE || (count > 2 && !time_first)) {
        vgdl_refuse(&r->report, parties[0]->at, "TIME goes with one sprite, or with TIME");
        return;
    }
    if (count > 2) {
        vgdl_warn(&r->report, parties[2]->at, "a TIME rule uses only its first sprite, '%s'",
                  name->text);
    }
    if (subject == VGDL_NO_TYPE) {
        warn_of_unknown(r, name, "the timer has no subject");
    }
    add_clause(r, in, subject < 0 ? VGDL_NO_TYPE : subject, VGDL_TIME, fx);
}

static void read_pair(reader *r, const line *in, const word *a, const word *b, effect *fx)
{
    int first = party_of(r->game, a);
    int second = party_of(r->game, b);
    const word *unknown = first == VGDL_NO_TYPE ? a : second == VGDL_NO_TYPE ? b : NULL;
    if (first == VGDL_EDGE && second == VGDL_EDGE) {
        vgdl_refuse(&r->report, b->at, "EOS goes with a sprite, not with EOS");
    } else if (unknown && (first == VGDL_EDGE || second == VGDL_EDGE) && fx && !r->stopped_at) {
        vgdl_refuse(&r->report, unknown->at, "unknown sprite '%s'%s", unknown->text,
                    vgdl_hint_sprite(r->game, unknown->text).text);
    } else if (unknown) {
        vgdl_stop(r, unknown->at, "unknown sprite '%s'%s", unknown->text,
                  vgdl_hint_sprite(r->game, unknown->text).text);
    } else {
        add_clause(r, in, first == VGDL_EDGE ? second : first,
                   first == VGDL_EDGE ? VGDL_EDGE : second, fx);
    }
}

void vgdl_read_interaction(reader *r, line *in)
{
    int arrow = vgdl_arrow_of(in);
    const word **parties = VGDL_NEW(&r->scratch, const word *, in->count);
    int count = 0;
    bool timed = false;
    for (int i = 0; parties && i < arrow; i++) {
        if (!in->words[i].value) {
            parties[count++] = &in->words[i];
            timed |= party_of(r->game, &in->words[i]) == VGDL_TIME;
        }
    }
    const word *name = count < 2 ? NULL : vgdl_last_bare_word(in, arrow);
    if (!name) {
        vgdl_stop(r, in->words[0].at, "an interaction needs two parties: first second > effect");
        return;
    }
    for (const word *each = in->words + arrow + 1; each < name; each++) {
        if (!each->value) {
            vgdl_warn(&r->report, each->at,
                      "'%s' is ignored: the effect is the last bare word, '%s'", each->text,
                      name->text);
        }
    }
    effect *fx = read_effect(r, in, name, timed);
    if (timed) {
        read_timer(r, in, parties, count, fx);
        return;
    }
    for (int i = 1; i < count; i++) {
        read_pair(r, in, parties[0], parties[i], fx);
        if (party_of(r->game, parties[0]) == VGDL_NO_TYPE) {
            return;
        }
    }
}
