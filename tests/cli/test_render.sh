#!/bin/bash
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

png_size() { od -An -tu4 --endian=big -j16 -N8 "$1" | xargs; }
svg() { xmllint --xpath "$2" "$1"; }

test_a_lone_level_fills_its_picture() {
    printf 'wwww\nwADw\nwwww\n' > level.txt
    expect 0 gvg render crypt level.txt --cell 20 -o level.png --json
    json '.levels == 1 and .format == "png"'
    equal "$(png_size level.png)" "80 60"
    expect 0 gvg convert crypt level.txt level.tmx
    expect 0 gvg render crypt level.tmx --cell 20 -o tiled.png
    cmp level.png tiled.png
}

test_a_sheet_is_labelled_and_labels_stay_text() {
    mkdir a b
    printf 'AD\n' | tee 'a/<é> & co.txt' > 'b/<é> & co.txt'
    expect 0 gvg render crypt 0 a/*.txt --legend -o sheet.SVG
    equal "$(svg sheet.SVG 'string(//*[local-name()="text"][1])')" "crypt 0"
    equal "$(svg sheet.SVG 'count(//*[local-name()="text"][.="<é> & co"])')" 1
    equal "$(svg sheet.SVG 'count(//*[local-name()="text"][.="door"])')" 2
    expect 0 gvg render crypt a/*.txt b/*.txt -o paths.svg
    equal "$(svg paths.svg 'string(//*[local-name()="text"][2])')" "b/<é> & co.txt"
    equal "$(grep -o ' id="[^"]*"' sheet.SVG | sort | uniq -d)" ""
}

test_columns_shape_the_sheet() {
    expect 0 gvg render maze 0 0 0 --columns 1 -o tall.png
    expect 0 gvg render maze 0 0 0 --columns 3 -o wide.png
    read -r width height <<< "$(png_size tall.png)"
    [ "$height" -gt "$width" ]
    read -r width height <<< "$(png_size wide.png)"
    [ "$width" -gt "$height" ]
}

test_own_sprites_replace_ours() {
    mkdir own
    printf 'A\n' > level.txt
    expect 0 gvg render crypt level.txt -o ours.png
    expect 0 gvg render crypt level.txt --sprites own -o same.png
    cmp ours.png same.png
    expect 0 gvg render maze level.txt -o own/knight.png
    expect 0 gvg render crypt level.txt --sprites own -o theirs.png
    cmp theirs.png own/knight.png
}

test_bad_input_names_its_cause_and_writes_nothing() {
    expect 2 gvg render crypt 0 -o level.jpg
    contains err ".png or .svg"
    expect 2 gvg render crypt 0 missing.txt -o level.png
    contains err "missing.txt"
    expect 2 gvg render crypt 0 --sprites nowhere -o level.png
    contains err "nowhere"
    mkdir own && echo text > own/avatar.png
    expect 2 gvg render crypt 0 --sprites own -o level.png
    contains err "own/avatar.png: not a PNG file"
    [ ! -e level.png ]
}

run_tests
