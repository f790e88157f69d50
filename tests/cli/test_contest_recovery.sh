#!/bin/bash
# Runs that are killed, starved of disk or started twice. .ci/checks/contest-recovery goes further.
# shellcheck source=tests/support/contest.sh
. "$(dirname "$0")/../support/contest.sh"

test_kills_lose_no_finished_job() {
    survives_kills 12
}

test_ctrl_c_leaves_a_running_job_pending() {
    init --time 1h
    enter hang
    env --default-signal=INT "$GVG" contest run c > stopped &
    local run=$! status=0
    eventually pgrep -f "contest job $PWD/" > /dev/null
    expect 2 gvg contest run c --no-wait
    contains err "another run"
    kill -INT $run
    wait $run || status=$?
    equal $status 130
    contains stopped "Stopped with 1 to do"
    no_job_runs
    equal "$(finished)" 0
}

test_two_runs_share_no_job() {
    init --levels 8
    enter slow
    gvg contest run c --json > first 2> /dev/null &
    gvg contest run c --json > second 2> /dev/null
    wait $!
    equal "$(jq -s 'map(.finished) | add' first second)" 8
}

test_a_lost_job_stays_pending_while_a_late_entry_is_run() {
    init --time 1h
    enter mine hang
    gvg contest run c --json > out 2> err &
    local run=$! job
    eventually pgrep -f "contest job $PWD/" > /dev/null
    job=$(pgrep -f "contest job $PWD/" | head -1)
    enter other steady
    kill -KILL "$job"
    wait $run && fail "a lost job went unreported"
    contains err "1 job could not be carried out"
    equal "$(sql 'SELECT group_concat(status) FROM (SELECT status FROM jobs ORDER BY id)')" pending,ok
}

test_a_result_left_behind_is_recorded_unless_it_is_stale() {
    init --levels 3
    enter steady
    # A run whose database refuses results leaves the first one on disk.
    sql "CREATE TRIGGER refuse BEFORE INSERT ON levels BEGIN SELECT raise(FAIL, 'no room'); END"
    expect 2 gvg contest run c --threads 1
    sql "DROP TRIGGER refuse"
    jq -c '.seconds = 77' c/work/1.result > marked
    cp marked c/work/1.result
    cp marked c/work/2.result
    echo '{"job": ' > c/work/3.result
    expect 0 gvg contest run c
    equal "$(sql 'SELECT group_concat(id) FROM jobs WHERE seconds = 77')" 1
    equal "$(sql 'SELECT count(*) FROM eligible_levels')" 3
}

test_a_run_that_cannot_write_stops_and_goes_on_later() {
    init --levels 12
    mkdir levels
    for n in {1..12}; do echo wAgw > "levels/$n.txt"; done
    gvg contest submit c levels > /dev/null
    (ulimit -f 200 && expect 2 gvg contest run c)
    contains err "Finished jobs are kept"
    local kept
    kept=$(finished)
    ((kept > 0 && kept < 12)) || fail "$kept jobs were done"
    expect 0 gvg contest run c --json
    json ".finished == 12 - $kept and .failed == 0"
}

test_cores_are_never_oversubscribed() {
    init --cores 1024
    enter steady
    expect 2 gvg contest run c
    contains err "gives each job 1024 cores"
}

run_tests
