#!/bin/bash
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

QUICK=(--population 12 --generations 6 --seed 1)

is_png() { equal "$(head -c 4 "$1" | tail -c 3)" PNG; }

test_eval_scores_a_weighted_sum() {
    printf 'BR..B..\r\n' > map.txt
    expect 0 gvg sketch eval map.txt --objective 'f_s(B,R) + 0.5*b_a(B) - b_s(B,R)' --json
    json '.feasible and .value == 0.25 and .terms[1] == {term: "b_a(B)", weight: 0.5, value: 0.5, defined: true}'
    expect 0 gvg sketch eval map.txt --objective '7*f_a(B)' --threshold 0
    contains out 'feasible, value 6.0000'
}

test_eval_states_what_is_wrong_with_a_map() {
    echo 'B#R' > map.txt
    expect 1 gvg sketch eval map.txt --objective 'f_e(B)' --json
    json '.feasible == false and .distance == 1 and .value == 0 and .terms[0].defined == false'
    expect 1 gvg sketch eval map.txt --objective 'f_e(B)'
    contains out 'needs two reference tiles'
}

test_bad_input_is_located() {
    printf 'B..\n.x.\n' > map.txt
    expect 2 gvg sketch eval map.txt --objective 'f_e(B)'
    contains err "map.txt:2:2: unknown tile 'x'"
    expect 2 gvg sketch eval map.txt --objective 'f_e(B) + g_e(B)'
    contains err 'column 10'
    expect 2 gvg sketch evolve --preset dungeon --objective 'f_e(B)'
    contains err 'X exit, E enemy'
    expect 2 gvg sketch evolve --size 2x2
    contains err '6 special tiles do not fit'
    expect 2 gvg sketch evolve --size 8by8
    expect 2 gvg sketch evolve --picture map.gif
    expect 2 gvg sketch refine upwards
    echo 'S..' > stairs.txt
    expect 2 gvg sketch refine fidelity stairs.txt
    contains err 'E=1,X=1'
}

test_eval_agrees_with_evolve() {
    for preset in strategy dungeon shooter; do
        expect 0 gvg sketch evolve --preset $preset "${QUICK[@]}" -o map.txt --json
        value=$(jq .value out)
        expect 0 gvg sketch eval map.txt --preset $preset --json
        json ".feasible and .value == $value and all(.terms[]; .defined)"
    done
}

test_a_run_repeats_at_any_thread_count() {
    gvg sketch evolve --size 20x16 --grid hex "${QUICK[@]}" --threads 1 > one.txt 2> err
    gvg sketch evolve --size 20x16 --grid hex "${QUICK[@]}" --threads 3 > three.txt 2> err
    cmp one.txt three.txt
    expect 0 gvg sketch eval one.txt
}

test_evolve_writes_pictures_curves_and_the_full_map() {
    expect 0 gvg sketch evolve "${QUICK[@]}" --runs 2 -o map.txt --picture map.svg --map full.txt \
        --map full.png --curves curves.csv --curves curves.svg
    contains out '2 of 2 runs feasible'
    contains map.svg '>B</text>'
    contains curves.svg 'mean and deviation of 2 runs'
    contains curves.csv 'generation,feasible_count,feasible_count_sd,feasible_best'
    is_png full.png
    equal "$(wc -l < curves.csv) $(wc -l < full.txt)" '8 64'
    equal "$(tr -cd R < full.txt)" "$(tr -cd R < map.txt)"
    expect 0 gvg sketch eval full.txt
}

test_evolve_starts_from_a_sketch() {
    printf 'XX....\n......\n....T.\n' > start.txt
    expect 0 gvg sketch evolve --from start.txt --objective 'f_e(X)' --operators mutation \
        "${QUICK[@]}" --json
    json '.value > 0.25 and ([.sketch | scan("[A-Z]")] | sort) == ["T", "X", "X"]'
}

test_each_study_refines_its_own_first_stage() {
    for study in resolution fidelity linked; do
        expect 0 gvg sketch refine $study "${QUICK[@]}" --first first.txt --picture fine.png --json
        json '.feasible and (.figures | length) >= 5'
        is_png fine.png
        expect 0 gvg sketch refine $study first.txt "${QUICK[@]}" -o fine.txt
        expect 0 gvg sketch eval fine.txt
    done
}

run_tests
