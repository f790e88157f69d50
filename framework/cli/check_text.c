#include "framework/cli/check_text.h"

#include "framework/cli/cli.h"
#include "vgdl/rules.h"

enum { INDENT = 21 }; /* Where sentences start. */

static void print_verdict(const gvg_check *check, gvg_verdict verdict, const char *answer)
{
    int width = printf("  %-9s %s", gvg_verdict_name(verdict), answer);
    if (verdict == GVG_WINNABLE && check->winnable == GVG_YES) {
        printf("%*sin %d tick%s, with a score of %.0f", INDENT - width, "", check->witness.count,
               check->witness.count == 1 ? "" : "s", check->witness.score);
    }
    for (int i = 0; i < check->finding_count; i++) {
        if (check->findings[i].verdict == verdict) {
            printf("%*s", INDENT - width, "");
            cli_print_text(stdout, check->findings[i].reason.text);
            putchar('\n');
            width = 0;
        }
    }
    if (width > 0) {
        putchar('\n');
    }
}

static void print_scores(const gvg_check *check)
{
    printf("  constraints %.2f  ", check->constraint_fitness);
    for (gvg_constraint constraint = 0; constraint < GVG_CONSTRAINT_COUNT; constraint++) {
        if (constraint == GVG_SOLUTION_LENGTH) {
            printf("\n%*s", INDENT - 1, "");
        }
        putchar(' ');
        for (const char *letter = gvg_constraint_name(constraint); *letter; letter++) {
            putchar(*letter == '_' ? ' ' : *letter);
        }
        /* Only a pass may read 1.00. */
        double score = check->constraints[constraint];
        printf(" %.2f%s", score < 1 && score > 0.99 ? 0.99 : score,
               constraint + 1 < GVG_CONSTRAINT_COUNT ? "," : "\n");
    }
    printf("  fitness     %.2f   score difference %.2f, unique rules %.2f\n", check->fitness,
           check->score_difference, check->unique_rules);
}

static void print_rung(const gvg_profile *profile, const gvg_rung *rung)
{
    const gvg_tally *tally = &rung->tally;
    char wins[32], interval[32] = "", shortest[16] = "-";
    snprintf(wins, sizeof wins, "%d/%d", tally->wins, tally->runs);
    if (rung != &profile->rungs[GVG_AGENT_COUNT]) {
        snprintf(interval, sizeof interval, "%.0f-%.0f%%", 100 * tally->win_low,
                 100 * tally->win_high);
    }
    if (tally->wins > 0) {
        snprintf(shortest, sizeof shortest, "%d", tally->shortest_win);
    }
    printf("    %-9s %7s %13s %11.1f %13s %9d/%d\n", rung->player, wins, interval,
           tally->mean_score, shortest, rung->rules_fired, profile->rule_count);
}

static const char *party_name(const vgdl_game *game, int party)
{
    return party >= 0 ? vgdl_type_name(game, party) : party == VGDL_EDGE ? "EOS" : "TIME";
}

static void print_rules(const vgdl_game *game, const gvg_profile *profile)
{
    printf("    %5s  %s\n", "plays", "in which each rule fired");
    for (int index = 0; index < profile->rule_count; index++) {
        const vgdl_rule_info *rule = vgdl_rule_at(game, index);
        int plays = 0;
        for (int rung = 0; rung < GVG_RUNG_COUNT; rung++) {
            plays += profile->rungs[rung].rule_runs[index];
        }
        char text[300];
        snprintf(text, sizeof text, "    %5d  %.80s %.80s > %.80s (line %d)\n", plays,
                 party_name(game, rule->first), party_name(game, rule->second), rule->effect,
                 rule->line);
        cli_print_text(stdout, text);
    }
}

static void print_profile(const vgdl_game *game, const gvg_profile *profile)
{
    printf("  profile   %s; %s\n", profile->difficulty,
           profile->skill_pays ? "skill pays" : "skill does not clearly pay");
    printf("    %-9s %7s %13s %11s %13s %12s\n", "player", "wins", "95% interval", "mean score",
           "shortest win", "rules fired");
    for (int index = 0; index < GVG_RUNG_COUNT; index++) {
        if (profile->rungs[index].tally.runs > 0) {
            print_rung(profile, &profile->rungs[index]);
        }
    }
    print_rules(game, profile);
    for (int i = 0; i < profile->metric_count; i++) {
        printf("%s%s %.2f%s", i == 0 ? "    sketch metrics: " : "", profile->metrics[i].name,
               profile->metrics[i].value, i + 1 < profile->metric_count ? ", " : "\n");
    }
}

void cli_print_check(const gvg_checked_level *level)
{
    const gvg_check *check = level->check;
    cli_print_text(stdout, level->source);
    putchar('\n');
    print_verdict(check, GVG_VALID, check->valid ? "yes" : "no");
    if (check->stages & GVG_CHECK_WINNABLE) {
        print_verdict(check, GVG_WINNABLE, gvg_answer_name(check->winnable));
    }
    if (check->stages & GVG_CHECK_PLAYABLE) {
        print_verdict(check, GVG_PLAYABLE, gvg_answer_name(check->playable));
    }
    if (check->stages & GVG_CHECK_FEASIBLE) {
        print_verdict(check, GVG_FEASIBLE, check->feasible ? "yes" : "no");
        print_scores(check);
    }
    if (check->profile) {
        print_profile(vgdl_map_game(level->map), check->profile);
    }
}

void cli_print_check_totals(const gvg_checked_level *levels, int count, unsigned stages)
{
    int unread = 0, valid = 0, winnable[3] = {0}, playable = 0, feasible = 0;
    for (int i = 0; i < count; i++) {
        const gvg_check *check = levels[i].check;
        if (!check) {
            unread++;
            continue;
        }
        valid += check->valid;
        winnable[check->winnable]++;
        playable += check->playable == GVG_YES;
        feasible += check->feasible;
    }
    printf("%d levels: %d valid", count, valid);
    if (stages & (GVG_CHECK_WINNABLE | GVG_CHECK_PLAYABLE)) {
        printf(", %d winnable (%d not, %d unknown)", winnable[GVG_YES], winnable[GVG_NO],
               winnable[GVG_UNKNOWN]);
    }
    if (stages & GVG_CHECK_PLAYABLE) {
        printf(", %d playable", playable);
    }
    if (stages & GVG_CHECK_FEASIBLE) {
        printf(", %d feasible", feasible);
    }
    if (unread > 0) {
        printf("; %d could not be read", unread);
    }
    putchar('\n');
}
