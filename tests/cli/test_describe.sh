#!/bin/bash
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

test_words_tell_the_goal_and_the_key() {
    expect 0 gvg describe crypt
    contains out 'Win when no door is left.'
    contains out 'first needs key'
}

test_json_lists_each_sprite_with_its_roles() {
    expect 0 gvg describe crossing --json
    json '.sprites | all(has("name") and has("class") and (.roles | type == "array"))'
    json '.sprites[] | select(.name == "water") | .roles | index("harms")'
    json '.ground == "grass" and (.links | any(.verb == "shelters" and .object == "water"))'
}

test_xml_keeps_names_as_text() {
    printf 'BasicGame\n SpriteSet\n  a<b&c > Immovable\n LevelMapping\n  " > a<b&c\n' > odd.txt
    expect 0 gvg describe odd.txt --xml
    contains out '<sprite name="a&lt;b&amp;c" class="Immovable"'
    contains out '<mapping character="&quot;"'
}

test_bad_requests_are_named() {
    expect 2 gvg describe missing.txt
    contains err missing.txt
    expect 2 gvg describe crypt --xml --json
    contains err 'one of --xml and --json'
}

run_tests
