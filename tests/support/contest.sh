#!/bin/bash
# For suites about contests. Each works on the contest `c` in the current folder.
# shellcheck source=tests/support/entries.sh
. "$(dirname "${BASH_SOURCE[0]}")/entries.sh"

HALL=$ROOT/tests/framework/contest/hall.txt
MOODY=$GVG_BUILD/tests/moody.so

# init [OPTION...]: a contest on hall.txt that checks no more than its screening needs.
init() {
    gvg contest init "${CONTEST:-c}" --game "$HALL" --seed 1 "$@" > /dev/null
    configure verdicts screening
}

# configure ATTRIBUTE VALUE: changes the first such attribute in contest.xml.
configure() { sed -i "0,/ $1=\"[^\"]*\"/s|| $1=\"$2\"|" "${CONTEST:-c}/contest.xml"; }

# enter NAME [MOOD]: submits moody.so, whose mood is by default its name.
enter() { gvg contest submit "${CONTEST:-c}" "$MOODY" --name "$1" --set "mood=${2:-$1}" > /dev/null; }

sql() { sqlite3 -cmd '.timeout 30000' "${CONTEST:-c}/contest.db" "$1"; }

finished() { sql "SELECT count(*) FROM jobs WHERE status <> 'pending'"; }

# Each finished job with all that must not depend on how or where it ran.
outcomes() {
    sql "SELECT c.label, j.game_id, j.number, j.seed, j.status, l.hash, l.forfeit, k.winnable,
                k.playable, k.feasible, k.witness
         FROM jobs j JOIN competitors c USING (version_id) LEFT JOIN levels l ON l.job_id = j.id
         LEFT JOIN checks k ON k.level_id = l.id WHERE j.status <> 'pending' ORDER BY 1, 2, 3"
}

no_job_runs() { ! pgrep -f "contest job $PWD/" > /dev/null; }

# survives_kills TIMES: ends a run that often, at seeded moments and by SIGKILL or SIGINT. No job
# that was reported may be lost or run again, and the outcome must be an undisturbed run's.
survives_kills() {
    local CONTEST round run signal
    for CONTEST in calm c; do
        init --levels $(($1 * 3)) --budget 1000
        enter steady
        enter slow
    done
    gvg contest run calm > /dev/null 2>&1
    RANDOM=7
    : > before
    for ((round = 0; round < $1; round++)); do
        signal=$([ $((round % 3)) = 2 ] && echo INT || echo KILL)
        : > log
        env --default-signal=INT "$GVG" contest run c &> log &
        run=$!
        # Every other round first waits for a job, or a busy machine would only ever kill the start.
        ((round % 2 == 0)) || eventually test -s log
        sleep "0.$(printf %03d $((RANDOM % 130)))"
        kill "-$signal" "$run" 2> /dev/null || true
        wait "$run" 2> /dev/null || true
        sql "SELECT id, seconds FROM jobs WHERE status <> 'pending'" | sort > after
        equal "$(comm -23 before after)" ""
        [ $(($(wc -l < after) - $(wc -l < before))) -ge "$(grep -c ': ok' log || true)" ] ||
            fail "a job that was reported is not stored"
        mv after before
    done
    eventually no_job_runs
    expect 0 gvg contest run c --json
    json ".finished == $(($1 * 6 - $(wc -l < before))) and .pending == 0"
    equal "$(outcomes)" "$(CONTEST=calm outcomes)"
    equal "$(sql 'PRAGMA integrity_check')" ok
}
