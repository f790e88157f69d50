/* An outcome for a terminal. */
#include "judging/report/wording.h"

static void write_table(gvg_table *table, vgdl_buffer *out)
{
    vgdl_buffer_puts(out, "\n");
    gvg_table_to_text(table, out);
}

static void write_ranking(const gvg_outcome *outcome, const gvg_ranking *ranking, vgdl_buffer *out)
{
    gvg_say_totals(ranking, out);
    vgdl_buffer_puts(out, "\n");
    if (ranking->votes > 0) {
        gvg_table table = {0};
        gvg_tabulate_duels(ranking, &table);
        write_table(&table, out);
        vgdl_buffer_puts(out,
                         "(p first, p second: one-sided tests that this entry is preferred)\n");
        gvg_tabulate_ratings(outcome, ranking, &table);
        write_table(&table, out);
        vgdl_buffer_puts(out, "\n");
    }
    gvg_say_caveats(outcome, ranking, out);
    gvg_say_judging(ranking, out);
}

static void write_verdict(const gvg_ranking *ranking, vgdl_buffer *out)
{
    vgdl_buffer_puts(out, "\n");
    gvg_say_headline(ranking, out);
    vgdl_buffer_puts(out, ranking->winner ? "\n" : "");
    gvg_say_certainty(ranking, out);
    vgdl_buffer_puts(out, "\n");
}

char *gvg_outcome_text(const gvg_outcome *outcome, bool by_game, vgdl_error *err)
{
    const gvg_standings *standings = outcome->standings;
    vgdl_buffer out = {0};
    for (int i = 0; by_game && i < standings->game_count; i++) {
        vgdl_buffer_printf(&out, "== %s: ", standings->games[i].game);
        write_ranking(outcome, &standings->games[i], &out);
        write_verdict(&standings->games[i], &out);
        vgdl_buffer_puts(&out, i + 1 < standings->game_count ? "\n" : "\n== All games: ");
    }
    write_ranking(outcome, &standings->overall, &out);
    gvg_table table = {0};
    if (standings->game_count > 1) {
        gvg_tabulate_games(standings, &table);
        write_table(&table, &out);
    }
    if (gvg_checks_were_tested(outcome)) {
        gvg_tabulate_checks(outcome, &table);
        write_table(&table, &out);
    }
    write_verdict(&standings->overall, &out);
    char *text = vgdl_buffer_take(&out);
    if (!text) {
        vgdl_fail_memory(err);
    }
    return text;
}
