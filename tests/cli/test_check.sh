#!/bin/bash
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# A game, a playable level and one with a sealed flag.
write_files() {
    cat > dash.txt << 'END'
BasicGame
  SpriteSet
    flag > Door
    lava > Immovable
  LevelMapping
    f > flag
    ~ > lava
  InteractionSet
    avatar wall EOS > stepBack
    avatar lava > killSprite
    flag avatar > killSprite scoreChange=1
  TerminationSet
    SpriteCounter stype=flag win=True
    SpriteCounter stype=avatar win=False
    Timeout limit=150
END
    printf '%s\n' '~~~~~~~~~~~~~~~~~~~~~~~~' '~A                    f~' '~~~~~~~~~~~~~~~~~~~~~~~~' > long.txt
    printf '%s\n' 'wwwwww' 'wA wfw' 'wwwwww' > sealed.txt
}

test_a_witness_replays() {
    write_files
    expect 0 gvg check dash.txt long.txt --witness wins/new --json
    json '.levels[0] | .level == "long.txt" and .valid and .winnable == "yes" and .playable == "yes"'
    json '.levels[0] | .feasible == false and (.constraints | length) == 7 and .witness.ticks == 21'
    expect 0 gvg replay dash.txt long.txt wins/new/long.actions --json
    json '.result == "win"'
}

test_a_failure_is_a_sentence_with_a_place() {
    write_files
    expect 1 gvg check dash.txt sealed.txt --witness wins
    contains out 'the flag at row 2, column 5 cannot be reached'
    [ ! -e wins/sealed.actions ]
    expect 1 gvg check dash.txt sealed.txt --json
    json '.levels[0].findings[0] | .verdict == "winnable" and .row == 2 and .column == 5'
}

test_only_one_verdict() {
    write_files
    expect 0 gvg check dash.txt sealed.txt --only valid
    expect 1 gvg check dash.txt long.txt --only feasible
    expect 0 gvg check dash.txt long.txt --only winnable --time 1m
    lacks out playable
    expect 1 gvg check dash.txt long.txt --only winnable --budget 1
    contains out unknown
}

test_a_folder_with_an_unreadable_level() {
    write_files
    printf '\0\1\2\3\0\0' > picture.txt
    expect 2 gvg check dash.txt . missing.txt --json
    json '[.levels[].level] == ["./long.txt", "./picture.txt", "./sealed.txt", "missing.txt"]'
    json '[.levels[] | has("error")] == [false, true, false, true]'
    contains err missing.txt
    expect 2 gvg check dash.txt .
    contains out '3 levels: 2 valid, 1 winnable (1 not, 0 unknown), 1 playable, 0 feasible; 1 could not be read'
}

test_a_folder_of_several_games() {
    write_files
    cp dash.txt other.txt
    expect 2 gvg check dash.txt .
    contains err 'several games'
    cp long.txt dash_lvl10.txt
    cp long.txt dash_lvl9.txt
    expect 0 gvg check dash.txt . --only valid --json
    json '[.levels[].level] == ["./dash_lvl9.txt", "./dash_lvl10.txt"]'
    mkdir empty
    expect 2 gvg check dash.txt empty
}

test_witnesses_never_overwrite_each_other() {
    write_files
    mkdir more
    cp long.txt more/
    expect 2 gvg check dash.txt long.txt more --witness wins
    contains err 'would both be wins/long.actions'
}

test_the_same_answer_at_any_thread_count() {
    gvg check crypt 0 1 --json --threads 1 > one || true
    gvg check crypt 0 1 --json --threads 5 > out || true
    json '[.levels[].winnable] == ["yes", "yes"]'
    cmp one out
}

test_the_profile() {
    write_files
    expect 0 gvg check dash.txt long.txt --profile --runs 2
    contains out 'flag avatar > killSprite (line 11)'
    expect 0 gvg check dash.txt long.txt --runs 2 --json
    json '.levels[0].profile.players | (.[0] | .player == "idle" and .wins == 0 and .win_high < 1)
        and (.[-1] | .player == "solver" and .shortest_win == 21)'
}

test_reports_are_written_even_if_one_fails() {
    write_files
    expect 2 gvg check dash.txt long.txt sealed.txt --html r.html --junit nowhere/r.xml --csv r.csv
    contains err nowhere/r.xml
    contains r.html 'cannot be reached'
    contains r.csv sealed.txt
}

test_an_agent_plays_and_records() {
    write_files
    expect 0 gvg play dash.txt long.txt --agent onestep --runs 30 --record best.actions --json
    json '.runs == 30 and .wins == 30 and .mean_score == 1 and (.seed | type) == "number"'
    expect 0 gvg replay dash.txt long.txt best.actions
    expect 0 gvg play dash.txt long.txt --agent idle
    contains out 'idle won 0 of 1'
}

test_plays_repeat_from_their_seed() {
    gvg play maze 0 --agent mcts --budget 30 --runs 20 --seed 4 --threads 1 --json > one
    gvg play maze 0 --agent mcts --budget 30 --runs 20 --seed 4 --threads 3 --json > out
    json '.plays | unique | length > 1'
    cmp one out
}

test_play_refuses_what_it_would_ignore() {
    expect 2 gvg play crypt 0 --agent oracle
    contains err "unknown agent 'oracle'"
    expect 2 gvg play crypt 0 --runs 3
    contains err '--runs needs --agent'
    expect 2 gvg play crypt 0 --agent idle --port 8000
}

run_tests
