#!/bin/bash
# gvg rank, contest results and contest export.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

rows() { for _ in $(seq "$1"); do echo "$2"; done; }

papers_votes() {
    echo left,right,choice
    rows 23 search,constructive,left
    rows 12 search,constructive,right
    rows 21 search,random,left
    rows 10 search,random,right
    rows 17 constructive,random,left
    rows 24 constructive,random,right
}

sql() { sqlite3 -cmd 'PRAGMA foreign_keys = ON' c/contest.db "$1"; }

# Three entries with two levels each. Thirty simulated judges see every pair of levels, and most
# prefer the entry with the higher id.
judged_contest() {
    gvg contest init c --game crypt --levels 2 --time 20s > /dev/null
    gvg contest submit c random > /dev/null
    gvg contest submit c constructive --name '=SUM(1), <b>"x"' > /dev/null
    gvg contest submit c constructive --name best > /dev/null
    gvg contest run c > /dev/null 2>&1
    sql "INSERT INTO judges (name) SELECT 'private name' FROM generate_series(1, 30);
         INSERT INTO pairs (judge_id, game_id, left_level, right_level, answer, comment, answered_at)
         SELECT j.id, l.game_id, l.level_id, r.level_id,
                CASE (j.id + l.number + 2 * r.number + l.entry_id) % 7
                    WHEN 0 THEN 'left' WHEN 1 THEN 'both' ELSE 'right' END, '@cmd', 0
         FROM judges j, authored_levels l, authored_levels r WHERE l.entry_id < r.entry_id"
}

test_rank_prints_the_papers_table() {
    papers_votes > votes.csv
    expect 0 gvg rank votes.csv --html report.html
    grep -qE '^search vs constructive +23 +12 +35 +0.0448 +0.9795 +0.0895 +0.2123$' out
    contains out 'search, but it is too close to call'
    contains report.html '23–12'
    expect 0 gvg rank votes.csv --json
    json '.winner == "search" and .decisive == false and (.ratings | map(.strength) | add | fabs < 1e-9)'
    json '.pairs[0] | .a == "constructive" and .b_wins == 24 and (.p_greater - 0.89449 | fabs < 1e-5)'
}

test_rank_names_a_bad_row_and_can_skip_it() {
    { papers_votes && echo search,random,maybe; } > votes.csv
    expect 2 gvg rank votes.csv
    contains err "votes.csv:109: the choice is 'maybe'"
    expect 0 gvg rank votes.csv --skip-bad-rows --json
    contains err votes.csv:109
    json '.votes == 107'
}

test_rank_reads_utf16_and_refuses_a_workbook() {
    papers_votes | tr , '\t' | iconv -t UTF-16 > votes.txt
    expect 0 gvg rank votes.txt --json
    json '.votes == 107'
    zip -q votes.xlsx votes.txt
    expect 2 gvg rank votes.xlsx
    contains err 'save the sheet as CSV'
}

test_a_contest_without_votes_has_no_winner() {
    gvg contest init c --game crypt > /dev/null
    gvg contest submit c random > /dev/null
    expect 0 gvg contest results c --html report.html
    contains out 'no votes yet'
    contains report.html 'In no vote yet: random'
    expect 0 gvg contest export c data
    expect 0 gvg rank data --json
    json '.winner == null and .ratings == []'
}

same_figures_from_the_export() {
    gvg contest export c data > /dev/null
    gvg rank data/votes.csv --json > ranked
    expect 0 gvg contest results c --json
    equal "$(jq -S 'del(.entries, .checks, .excluded_votes)' out)" "$(jq -S . ranked)"
}

test_results_and_the_export_follow_the_contest() {
    judged_contest
    same_figures_from_the_export
    json '.winner == "best" and .decisive and .votes == 360 and .agreement.levels.couples > 0'
    contains data/votes.csv "\"'=SUM(1), <b>\"\"x\"\"\""
    contains data/votes.csv ",'@cmd,"

    expect 0 gvg contest results c --html report.html
    xmllint --noout report.html
    equal "$(xmllint --xpath 'count(//img)' report.html)" 6
    lacks report.html '<b>"x'
    if grep -r 'private name' report.html data; then fail "a judge is named"; fi

    sql "UPDATE judges SET excluded = 1 WHERE id <= 2;
         UPDATE levels SET withheld = 1, forfeit = 'withheld'
         WHERE id = (SELECT max(level_id) FROM authored_levels WHERE entry = 'best')"
    same_figures_from_the_export
    json '.votes == 336 and .excluded_votes == 24 and (.winner | startswith("=SUM"))'
    json '.ratings[0] | .name == "best" and .coverage == 0.5 and .eligible == false'

    gvg contest submit c random --name best > /dev/null
    same_figures_from_the_export
    json '.ratings[0] | .name == "best@1" and .eligible == false'

    sql "UPDATE checks SET feasible = level_id IN
         (SELECT level_id FROM authored_levels WHERE entry = 'random')"
    expect 0 gvg contest results c --json
    json '(.ratings[] | select(.name == "random") | [.wins, .losses]) ==
          (.checks[] | select(.check == "feasible") | [.wins, .losses])'

    sql "INSERT INTO plays (pair_id, side, seed, result, score, last_tick, counts, actions)
         SELECT min(id), 'left', 5, 'open', 0, 0, 0, '0' FROM pairs"
    gvg contest export c data > /dev/null
    level=$(sql 'SELECT left_level FROM pairs ORDER BY id LIMIT 1')
    expect 0 gvg replay data/games/crypt.txt "data/levels/$level.txt" data/plays/1.actions
    sql 'DELETE FROM judges'
    gvg contest export c data > /dev/null
    test ! -e data/plays/1.actions
}

test_export_leaves_other_folders_alone() {
    gvg contest init c --game crypt > /dev/null
    mkdir mine && echo keep > mine/votes.csv
    expect 2 gvg contest export c mine
    contains mine/votes.csv keep
}

run_tests
