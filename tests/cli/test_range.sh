#!/bin/bash
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

range() { gvg range crypt --seed 5 --budget 1000 --check-budget 20000 "$@"; }

test_a_range_is_the_same_at_any_thread_count() {
    for threads in 1 3; do
        expect 0 range -g random -g constructive --count 5 --threads $threads --json \
            -o "$threads/range.html" --csv "$threads/levels.csv"
    done
    diff -r 1 3
    json '.generators | map(.name) == ["random", "constructive"]'
    json 'all(.generators[]; .levels == 5 and .distinct == 5 and .diversity > 0)'
    equal "$(wc -l < 1/levels.csv)" 11
    xmllint --noout 1/range.html
    equal "$(xmllint --xpath 'count(//section[1]//img)' 1/range.html)" 8
    equal "$(xmllint --xpath '//section[1]//rect/title/text()' 1/range.html |
        awk '{ sum += $1 } END { print sum }')" 10
}

test_plots_and_sizes_can_be_chosen() {
    expect 0 range --generator random constructive --count 1 --size 14x9 --plot F_E,density \
        -o range.html --csv levels.csv
    contains range.html 'density against f_e'
    lacks range.html 'symmetry against'
    contains levels.csv 'constructive,5,ok,14,9,'
}

test_mistakes_are_named() {
    expect 2 range -g random --plot density,beauty -o range.html
    contains err "no metric 'beauty'"
    expect 2 range -g random:colour=red -o range.html
    contains err colour
    test ! -e range.html
}

test_a_broken_generator_spoils_only_its_own_row() {
    echo rubbish > broken.so
    expect 1 range -g random -g broken.so --count 2 -o range.html --json
    json '.generators | .[0].levels == 2 and .[1].levels == 0 and .[1].status != "ok"'
    contains range.html 'broken.so failed 2 times'
}

run_tests
