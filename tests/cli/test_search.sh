#!/bin/bash
# The two generators that evolve levels: search and sketch.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# Coins to gather, and nothing else: quick to simulate, and always winnable.
write_game() {
    cat > coins.txt <<'END'
BasicGame
    SpriteSet
        floor > Immovable hidden=True
        wall > Immovable
        coin > Immovable
        avatar > MovingAvatar
    LevelMapping
        . > floor
        w > floor wall
        c > floor coin
        A > floor avatar
    InteractionSet
        avatar wall > stepBack
        coin avatar > killSprite scoreChange=1
    TerminationSet
        SpriteCounter stype=coin limit=0 win=True
END
}

test_a_budget_of_one_tick_still_gives_a_valid_level() {
    for generator in search sketch; do
        for game in crypt crossing maze; do
            expect 0 gvg generate $game --generator $generator --budget 1 --time 5m --seed 1 --json
            json '.status == "ok"'
        done
    done
}

test_a_level_follows_from_the_seed_and_budget() {
    for generator in search sketch; do
        for threads in 1 3; do
            expect 0 gvg generate crypt --generator $generator --budget 1500000 --time 5m --seed 2 \
                --set population=4 --threads $threads -o $threads.txt --stats $threads.csv
        done
        cmp 1.txt 3.txt
        cmp 1.csv 3.csv
    done
}

test_a_size_is_obeyed_or_refused() {
    write_game
    for generator in search sketch; do
        for size in 9x5 4x3 40x6; do
            expect 0 gvg generate coins.txt --generator $generator --budget 1 --time 5m --size $size -o level.txt
            equal "$(awk 'END { print length($0) "x" NR }' level.txt)" $size
        done
        expect 1 gvg generate coins.txt --generator $generator --size 3x3 --time 5m
        contains err smallest
    done
}

test_search_finds_a_feasible_level_and_reports_both_populations() {
    write_game
    expect 0 gvg generate coins.txt --generator search --size 14x14 --time 5m --seed 1 \
        --set population=4 --set generations=2 --set confirmations=2 -o level.txt --stats stats.csv
    contains stats.csv 'feasible_count,feasible_best,feasible_mean,infeasible_count,infeasible_best'
    equal "$(awk -F, 'NR > 1 { printf "%d:%d ", $1, $4 + $7 }' stats.csv)" '0:4 1:4 '
    for seed in 1 2 3; do
        gvg check coins.txt level.txt --seed $seed --budget 1 --json || true
    done | jq -s 'map(.levels[0].feasible)' > out
    json any
}

test_sketch_finds_a_playable_level() {
    expect 0 gvg generate crypt --generator sketch --time 5m --seed 1 --set population=4 \
        --set generations=2 -o level.txt
    expect 0 gvg check crypt level.txt
}

run_tests
