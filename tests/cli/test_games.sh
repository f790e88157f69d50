#!/bin/bash
# The bundled games. tests/vgdl/wins holds a winning action log for each level; after changing a
# game or level, record it again with `gvg check GAME LEVEL --witness tests/vgdl/wins`.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

test_there_are_ten_games_with_three_levels_and_instructions() {
    folders=("$ROOT"/vgdl/games/*/)
    equal "${#folders[@]}" 10
    for folder in "${folders[@]}"; do
        game=$(basename "$folder")
        [ -s "$folder/$game.md" ]
        expect 0 gvg lint "$game" 0 1 2
        contains "$ROOT/docs/games.md" "\`$game\`"
    done
}

test_every_level_has_a_recorded_win() {
    for level in "$ROOT"/vgdl/games/*/*_lvl*.txt; do
        name=$(basename "$level" .txt)
        expect 0 gvg replay "${name%_lvl*}" "$name" "$ROOT/tests/vgdl/wins/$name.actions" --json
        json '.result == "win"'
    done
}

test_the_game_in_the_guide_is_clean_and_winnable() {
    block() { awk -v mark="$1" '/^```/ { inside = $0 == "```" mark; next } inside' "$ROOT/docs/writing-games.md"; }
    block vgdl > orchard.txt
    block level > orchard_lvl0.txt
    expect 0 gvg lint orchard.txt orchard_lvl0.txt
    expect 0 gvg check orchard.txt orchard_lvl0.txt
}

run_tests
