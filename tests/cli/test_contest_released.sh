#!/bin/bash
# released/N.tar.xz is a contest as schema version N wrote it, with simulated votes. It is never
# made again: every later gvg must open it, find the same in it, and carry on.
# shellcheck source=tests/support/contest.sh
. "$(dirname "$0")/../support/contest.sh"

RELEASED=$ROOT/tests/framework/contest/released

test_version_1_keeps_its_results_and_goes_on() {
    tar -xf "$RELEASED/1.tar.xz"
    equal "$(sql 'PRAGMA user_version')" 1
    expect 0 gvg contest status c --json
    json '[.entries[] | [.name, .version, .coverage, .forfeits]] == [
        ["alpha", 1, 1, {}], ["beta", 1, 0.5, {screened: 1}], ["broken", 1, 0, {invalid: 2}],
        ["delta", 1, 0, {pending: 2}], ["gamma", 2, 1, {}]]'
    json '.judging | .judges == 3 and .votes == 12 and .flags == 1'
    expect 0 gvg contest results c --json
    json '[.pairs[] | [.a, .b, .a_wins, .b_wins]] ==
        [["alpha", "beta", 1, 1], ["alpha", "gamma", 1, 2], ["alpha", "gamma@1", 1, 1],
        ["beta", "gamma", 0, 2], ["beta", "gamma@1", 1, 0]]'
    expect 0 gvg contest verify c --regenerate
    expect 0 gvg contest run c --json
    json '.finished == 2 and .failed == 0'
}

test_every_release_migrates_to_the_current_schema() {
    local version schema='SELECT type, name, sql FROM sqlite_schema ORDER BY 1, 2'
    CONTEST=new init
    CONTEST=new sql "$schema" > current
    for version in $(seq "$(CONTEST=new sql 'PRAGMA user_version')"); do
        rm -rf c
        tar -xf "$RELEASED/$version.tar.xz"
        expect 0 gvg contest status c
        sql "$schema" | diff - current || fail "a released schema file was edited; add a new one"
    done
}

test_a_newer_database_is_refused_untouched() {
    tar -xf "$RELEASED/1.tar.xz"
    sql 'PRAGMA user_version = 999'
    cp c/contest.db before
    for command in status run results verify; do
        expect 2 gvg contest "$command" c
        contains err "newer gvg"
    done
    cmp before c/contest.db
}

run_tests
