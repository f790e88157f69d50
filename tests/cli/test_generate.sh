#!/bin/bash
# shellcheck source=tests/support/entries.sh
. "$(dirname "$0")/../support/entries.sh"

test_a_level_goes_to_standard_output_and_repeats_from_its_seed() {
    expect 0 gvg generate crypt --generator constructive
    mv out first.txt
    expect 0 gvg generate crypt -g constructive --seed "$(grep -oP 'seed \K\d+' err)" -o new/a.txt
    cmp first.txt new/a.txt
    expect 0 gvg generate crypt -g constructive --seed 4 --json --size 21x9
    json '.status == "ok" and .seed == 4 and .width == 21 and .height == 9'
}

test_no_sandbox_gives_the_same_level() {
    expect 0 gvg generate maze -g random --seed 3 -o confined.txt
    expect 0 gvg generate maze -g random --seed 3 -o open.txt --no-sandbox
    cmp confined.txt open.txt
}

test_gvg_works_when_copied_alone() {
    cp "$GVG" alone
    expect 0 env -i ./alone generate crypt -g random
    ./alone generate crypt -g random --seed 1 -o closed.txt <&- >&- 2>&- || true
    test -s closed.txt
}

test_count_makes_different_levels_that_each_repeat() {
    expect 0 gvg generate crypt -g random --count 3 --seed 5 -o level.txt --json
    json '[.levels[].file] == ["level_1.txt", "level_2.txt", "level_3.txt"]'
    json '[.levels[].level] | unique | length == 3'
    expect 0 gvg generate crypt -g random --seed "$(jq '.levels[2].seed' out)"
    cmp out level_3.txt
    expect 0 gvg generate crypt -g random --count 2 -o many
    test -s many/crypt_lvl0.txt -a -s many/crypt_lvl1.txt
    rogue failed "made already" nothing "" --set first=yes --count 2
    json '.levels[0].status == "ok"'
}

test_settings_are_listed_and_checked_before_the_run() {
    local generate=(gvg generate crypt -g "$PLUGINS/rogue.so")
    expect 0 "${generate[@]}" --settings
    contains out "submit a level before (no|yes)"
    expect 0 "${generate[@]}" --settings --json
    json '.name == "rogue" and .settings[3].most == 9'
    expect 2 "${generate[@]}" --set frist=yes
    contains err "did you mean 'first'?"
    expect 2 "${generate[@]}" --set zzzzzz=1
    contains err "has do, at, first, count"
    expect 2 "${generate[@]}" --set first=maybe
    contains err "one of no|yes"
    for value in 1.5 10 nan "" 2x; do
        expect 2 "${generate[@]}" --set "count=$value"
        contains err "whole number from 1 to 9"
    done
    expect 2 "${generate[@]}" --set count
}

test_statistics_and_the_log_go_to_files() {
    expect 0 gvg generate "$CORRIDOR" -g "$PLUGINS/tour.so" --budget 9000000 --stats s.csv --log log
    equal "$(head -3 s.csv | tr -d '\r' | xargs -d '\n')" "stop,'=half 0, 1,0.5"
    contains log "the tour is over"
    lacks err "the tour is over"
}

test_bad_usage_is_told_from_a_failed_entry() {
    expect 2 gvg generate crypt -g randon
    contains err "did you mean 'random'?"
    expect 2 gvg generate crypt -g ./none.so
    expect 2 gvg generate crypt -g .
    expect 2 gvg generate nowhere -g random
    for size in 5 5x x5 0x5 5x5x 1001x5 900x900 -5x5; do
        expect 2 gvg generate crypt -g random --size "$size"
    done
    expect 1 gvg generate crypt -g random --size 2x2 -o level.txt
    contains err "refused"
    test ! -e level.txt
}

test_a_level_that_cannot_be_saved_is_printed() {
    expect 2 gvg generate crypt -g random --size 12x9 -o /dev/full
    contains err "No space left"
    test "$(wc -l < out)" -ge 9
}

test_an_interrupted_run_leaves_nothing_behind() {
    chmod 777 .
    zip -qj entry.zip "$PLUGINS/rogue.so"
    TMPDIR=$PWD "$GVG" generate crypt -g ./entry.zip --set do=nap --time 100s --json > out &
    local gvg=$! status=0
    eventually pgrep -P $gvg > /dev/null
    compgen -G 'gvg-entry-*' > /dev/null
    kill $gvg
    wait $gvg || status=$?
    equal "$status $(ls -m)" "143 entry.zip, out"
    json '.status == "cancelled"'
}

test_new_writes_a_project_and_overwrites_nothing() {
    expect 0 gvg new "deep/my caves" --json
    json '.name == "my_caves" and .source == "generator.c"'
    cmp "deep/my caves/sdk/gvg_generator.h" "$ROOT/generators/sdk/gvg_generator.h"
    contains "deep/my caves/Makefile" "zip -qr my_caves.zip"
    echo mine > Makefile
    expect 2 gvg new .
    contains err "Makefile exists already"
    equal "$(cat Makefile) $(find . -maxdepth 1 -name '*.c')" "mine "
    expect 2 gvg new other --lang cobol
}

run_tests
