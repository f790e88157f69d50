#!/bin/bash
# The bundled generators that plan from the analysis.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

ALL='random constructive bsp digger cave designer'

make_level() { expect 0 gvg generate "$1" --generator "$2" --budget 20000 --seed 1 "${@:3}"; }
rows() { if grep -q LevelDescription "$1"; then sed '1,/LevelDescription/d' "$1"; else cat "$1"; fi; }
size_of() { rows "$1" | awk '{ width = length } END { print width "x" NR }'; }

test_the_seed_decides_the_level_whatever_the_threads() {
    for generator in $ALL; do
        make_level crypt "$generator" --threads 1 -o one.txt
        make_level crypt "$generator" --threads 3 -o three.txt
        cmp one.txt three.txt
        expect 0 gvg generate crypt --generator "$generator" --budget 20000 --seed 2 -o other.txt
        ! cmp -s one.txt other.txt || fail "$generator ignores its seed"
    done
}

test_a_size_is_obeyed_or_refused_with_one_that_fits() {
    for generator in $ALL; do
        for size in 12x7 30x4; do
            make_level crossing "$generator" --size $size -o level.txt
            equal "$(size_of level.txt)" $size
        done
        expect 1 gvg generate crypt --generator "$generator" --size 2x2
        smallest=$(sed -n 's/.*smallest size that fits is \([0-9]*x[0-9]*\).*/\1/p' err out)
        make_level crypt "$generator" --size "$smallest" -o level.txt
        equal "$(size_of level.txt)" "$smallest"
    done
}

test_a_game_without_an_avatar_gets_a_reason() {
    printf 'BasicGame\n SpriteSet\n  avatar > Immovable\n' > still.txt
    for generator in $ALL; do
        expect 1 gvg generate still.txt --generator "$generator" --json
        contains out 'no avatar'
    done
}

test_the_papers_generators_lay_ground_and_take_settings() {
    printf 'BasicGame\n SpriteSet\n  soil > Immovable\n  wall > Immovable\n  nut > Immovable
  avatar > MovingAvatar\n InteractionSet\n  avatar wall > stepBack\n  nut avatar > killSprite
 LevelMapping\n  . > soil\n  A > soil avatar\n  n > nut\n' > nuts.txt
    for generator in random constructive; do
        make_level nuts.txt $generator --size 12x12 -o level.txt
        contains level.txt 'soil nut'
        equal "$(grep ' > ' level.txt | grep -vc soil || true)" 0
    done
    make_level crypt random --size 12x12 --set fill=0 -o level.txt
    equal "$(rows level.txt | tr -cd k)" k
}

test_dungeons_put_the_key_within_reach() {
    for generator in bsp digger cave; do
        make_level crypt $generator -o $generator.txt
    done
    make_level crypt digger --set mode=blind -o blind.txt
    gvg check crypt bsp.txt digger.txt cave.txt blind.txt --json > out || true
    json '.levels | length == 4 and all(.winnable == "yes")'
}

test_the_designer_makes_playable_levels() {
    for game in crypt crossing maze; do
        expect 0 gvg generate $game --generator designer --seed 1 --budget 4000000 \
            --set patience=0 -o level.txt
        expect 0 gvg check $game level.txt --seed 99
    done
}

run_tests
