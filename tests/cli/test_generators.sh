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

test_dungeons_put_the_key_before_the_door_and_no_trap_across_the_way() {
    cat > vault.txt << 'GAME'
BasicGame
 SpriteSet
  out > Door
  gate > Immovable
  pass > Resource
  trap > Immovable
  avatar > MovingAvatar
 InteractionSet
  gate avatar > killIfOtherHasMore resource=pass limit=1
  avatar wall > stepBack
  avatar gate > killIfHasLess resource=pass limit=0
  pass avatar > collectResource
  avatar trap > killSprite
  out avatar > killSprite
 TerminationSet
  SpriteCounter stype=out win=True
  SpriteCounter stype=avatar win=False
 LevelMapping
  o > out
  g > gate
  p > pass
  t > trap
GAME
    mkdir levels
    for seed in 1 2 3; do
        for way in bsp digger 'digger --set mode=blind' cave; do
            # shellcheck disable=SC2086
            expect 0 gvg generate vault.txt --generator $way --seed $seed -o level.txt
            contains level.txt g
            mv level.txt "levels/$seed ${way##*=}.txt"
        done
    done
    expect 0 gvg check vault.txt levels --only winnable --json
    json '.levels | length == 12'
}

# draft SEED: the designer's first draft for game.txt, in level.txt.
draft() { expect 0 gvg generate game.txt --generator designer --seed "$1" --budget 1 -o level.txt; }

test_rafts_get_a_river_with_their_source_upstream() {
    cat > game.txt << 'GAME'
BasicGame
 SpriteSet
  bank > Immovable
  river > Immovable
  mill > SpawnPoint stype=raft prob=0.3 cooldown=8
  raft > Missile orientation=LEFT speed=0.1
  nest > Immovable
  avatar > MovingAvatar
 InteractionSet
  avatar raft > shieldFrom stype=river ftype=killSprite
  avatar raft > pullWithIt
  avatar wall > stepBack
  avatar river > killSprite
  raft EOS > killSprite
  nest avatar > killSprite scoreChange=1
 TerminationSet
  SpriteCounter stype=nest win=True
  SpriteCounter stype=avatar win=False
 LevelMapping
  . > bank
  A > bank avatar
  n > bank nest
  r > bank river
  o > river raft
  m > river mill
GAME
    for seed in 1 2 3; do
        draft $seed
        contains level.txt mw
        equal "$(grep '[orm]' level.txt | grep -cvx 'w[or]*ooo[or]*mw' || true)" 0
    done
}

test_spawners_keep_to_their_own_edge() {
    cat > game.txt << 'GAME'
BasicGame
 SpriteSet
  hive > SpawnPoint stype=wasp total=9 cooldown=20
  wasp > Missile orientation=LEFT speed=0.2
  avatar > VerticalAvatar
 InteractionSet
  avatar wall > stepBack
  avatar wasp > killSprite
 TerminationSet
  SpriteCounter stype=avatar win=False
  Timeout limit=400 win=True
 LevelMapping
  h > hive
GAME
    for seed in 1 2 3 4 5 6; do
        draft $seed
        contains level.txt hw
        equal "$(cut -c1-6 level.txt | grep -c h || true)" 0
    done
}

test_a_gunner_gets_a_row_of_bunkers() {
    printf 'BasicGame\n SpriteSet\n  bunker > Immovable\n  shot > Missile orientation=UP
  avatar > FlakAvatar stype=shot\n InteractionSet\n  bunker shot > killBoth scoreChange=1
  avatar wall > stepBack\n TerminationSet\n  Timeout limit=99 win=True
 LevelMapping\n  b > bunker\n' > game.txt
    for seed in 1 2 3; do
        draft $seed
        equal "$(tail -n 6 level.txt | grep -c bbb)" 2
        equal "$(grep -c b level.txt)" 2
    done
}

test_a_sprite_that_only_a_timer_changes_is_placed() {
    printf 'BasicGame\n SpriteSet\n  egg > Immovable\n  chick > Immovable\n InteractionSet
  egg TIME > transformTo stype=chick timer=9\n  avatar chick > stepBack
  avatar wall > stepBack\n TerminationSet\n  Timeout limit=99 win=True
 LevelMapping\n  e > egg\n' > game.txt
    draft 1
    contains level.txt e
}

test_the_designer_makes_playable_levels() {
    for game in crypt crossing maze; do
        expect 0 gvg generate $game --generator designer --seed 1 --budget 4000000 \
            --set patience=0 -o level.txt
        expect 0 gvg check $game level.txt --seed 99 --only playable
    done
}

test_a_harder_level_has_more_monsters() {
    for difficulty in easy medium hard; do
        for seed in 1 2 3 4; do
            expect 0 gvg generate crypt --generator designer --seed $seed --budget 1 \
                --set difficulty=$difficulty
            cat out
        done | tr -cd bs | wc -c
    done > counts
    sort -cnu counts
}

run_tests
