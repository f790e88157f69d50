#!/bin/bash
# replay, lint, bench, list, reference, and what all commands share.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

write_files() {
    cat > game.txt << 'END'
BasicGame square_size=10
    SpriteSet
        gem > Immovable # précieux
    InteractionSet
        gem avatar > killSprite scoreChange=3
    LevelMapping
        g > gem
    TerminationSet
        SpriteCounter stype=gem win=True
END
    printf 'wwww\nwA g\n' > level.txt
    printf '5 1 3.0 1\nACTION_RIGHT\nACTION_RIGHT\n' > log.txt
}

test_replay_prints_the_trace_and_says_whether_it_agrees() {
    write_files
    expect 0 gvg replay game.txt level.txt log.txt --trace
    diff - out << 'END'
level 4 2 block 10
= avatar 10,10
= gem 30,10
= wall 0,0 10,0 20,0 30,0 0,10
@ avatar health 0
tick 0 score 0 rng 0005deece668
= avatar 20,10
tick 1 score 3 rng 0005deece668
= avatar 30,10
= gem
end win score 3 tick 1
END
    printf '5 1 3.0 1\nACTION_RIGHT\n' > short.txt
    expect 1 gvg replay game.txt level.txt short.txt --json
    json '.result == "open" and .score == 0 and .tick == 1'
    printf '5 0 0.0 0\nACTION_ESCAPE\n' > escape.txt
    expect 0 gvg replay game.txt level.txt escape.txt
    contains out lose
}

save_as() {
    case $1 in
    bom) printf '\xef\xbb\xbf' && cat ;;
    crlf) sed 's/$/\r/' ;;
    cr) tr '\n' '\r' ;;
    utf-16) sed 's/$/\r/' | iconv -f utf-8 -t utf-16 ;;
    utf-16be | utf-16le | latin1) iconv -f utf-8 -t "$1" ;;
    unended) head -c -1 ;;
    tabs) sed 's/    /\t/g; s/ > /\t>\t/' ;;
    esac
}

test_files_read_the_same_however_they_were_saved() {
    write_files
    gvg replay game.txt level.txt log.txt --trace > clean
    mkdir 'mes jeux é'
    for form in bom crlf cr utf-16 utf-16be utf-16le latin1 unended tabs; do
        for file in game level log; do
            save_as $form < $file.txt > "mes jeux é/$file é.txt"
        done
        expect 0 gvg replay mes*/game* mes*/level* mes*/log* --trace
        cmp clean out || fail "$form differs"
        [ ! -s err ] || fail "$form: $(cat err)"
    done
    sed -i 's/$/ \t/' game.txt
    sed -i '2s/$/ \t/' level.txt
    sed -i '1s/$/ /' log.txt
    expect 0 gvg replay game.txt level.txt log.txt --trace
    cmp clean out
}

test_blanks_that_have_a_meaning_keep_it_with_a_warning() {
    write_files
    echo >> level.txt
    sed -i '3s/$/ /' log.txt
    expect 1 gvg replay game.txt level.txt log.txt --trace
    contains out 'level 4 3 '
    contains err 'level.txt:3:1: warning: this empty line counts as a row'
    contains err "log.txt:3:1: warning: 'ACTION_RIGHT ' is no action"
}

test_the_wrong_kind_of_file_is_named() {
    write_files
    expect 2 gvg replay level.txt game.txt log.txt
    contains err 'looks like a level, not a game'
    expect 2 gvg replay game.txt level.txt level.txt
    contains err 'looks like a level, not an action log'
    expect 2 gvg replay game.txt . log.txt
    contains err 'this is a folder'
    head -c 2000 "$GVG" > program
    expect 2 gvg replay program level.txt log.txt
    contains err 'binary file'
    expect 2 gvg replay game.txt /dev/zero log.txt
    contains err 'larger than the limit'
    expect 2 gvg replay crytp 0 log.txt
    contains err 'no such bundled game'
}

test_lint_exits_by_what_it_finds() {
    write_files
    expect 0 gvg lint game.txt level.txt
    [ ! -s out ]
    sed -i 's/scoreChange/scoreChnage/' game.txt
    expect 1 gvg lint game.txt level.txt
    contains out "game.txt:5:33: warning: killSprite has no parameter 'scoreChnage'; did you mean 'scoreChange'?"
    expect 2 gvg lint game.txt missing.txt level.txt --json
    json '.errors == 1 and .warnings == 1 and .diagnostics[1].file == "missing.txt"'
    expect 0 gvg bench game.txt level.txt --seconds 10ms --json
    json '.ticks_per_second > 0'
    equal "$(grep -c scoreChnage err)" 1
}

test_an_omitted_seed_is_fresh_and_reported() {
    for _ in 1 2 3; do gvg bench crypt 0 --seconds 1ms --json | jq .seed; done > seeds
    [ "$(sort -u seeds | wc -l)" -gt 1 ]
}

test_list_names_what_is_bundled() {
    expect 0 gvg list --json
    json '(.games | length) == 10 and any(.generators[]; .name == "search") and any(.agents[]; .name == "olets")'
}

test_the_reference_in_the_docs_is_current() {
    gvg reference | diff - "$ROOT/docs/vgdl-reference.md"
}

test_every_command_has_help_with_an_example() {
    gvg --help | sed -nE 's/^  ([a-z]+( [a-z]+)?) {1,}[a-z].*/\1/p' | grep -v '^gvg' > names
    while read -r name; do
        case $name in contest\ * | sketch\ *) ;; *) name=${name%% *} ;; esac
        # shellcheck disable=SC2086 # A name may be two words.
        expect 0 gvg $name --help
        contains out 'Example:'
        contains out "gvg $name"
    done < names
    [ "$(wc -l < names)" -gt 20 ]
}

test_bad_usage_is_explained() {
    expect 2 gvg chekc
    contains err "did you mean 'check'?"
    expect 2 gvg bench crypt
    contains err 'bench needs LEVEL'
    expect 2 gvg bench crypt 0 --second 1
    contains err 'did you mean --seconds?'
    expect 2 gvg bench crypt 0 --seconds soon
    contains err 'a time such as 500ms'
    expect 2 gvg list extra
    contains err "unexpected argument 'extra'"
}

run_tests
