#!/bin/bash
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# Tile numbers 1 to 3 are crypt's floor, avatar and door; 4 names nothing.
TILES='<tile id="0" type="floor"/><tile id="2" class="door"/>
<tile id="1"><properties><property name="sprite" value="avatar"/></properties></tile>'
TILESET="<tileset firstgid=\"1\" name=\"mine\">$TILES</tileset>"

# map BODY [ATTRIBUTES] writes a 3x1 map.tmx; layer DATA [ATTRIBUTES] prints a layer for it.
map() { echo "<map width=\"3\" height=\"1\" ${2:-}>$1</map>" > map.tmx; }
layer() { echo "<layer name=\"L\" width=\"3\" height=\"1\" ${2:-}>$1</layer>"; }
csv() { layer "<data encoding=\"csv\">$1</data>" "${2:-}"; }

# packed COMPRESSION NUMBERS
packed() {
    layer "<data encoding=\"base64\" compression=\"$1\">
        $(python3 -c "import base64, gzip, struct, sys, zlib
data = b''.join(struct.pack('<I', n) for n in [$2])
packers = {'zlib': zlib.compress, 'gzip': gzip.compress}
print(base64.b64encode(packers.get('$1', bytes)(data)).decode())")</data>"
}

reads_as() {
    expect 0 gvg convert crypt map.tmx level.txt
    equal "$(cat level.txt)" "$1"
}

refused() {
    expect 2 gvg convert crypt map.tmx refused.txt
    contains err "$1"
    [ ! -e refused.txt ]
}

test_bundled_levels_come_back_unchanged() {
    for level in "$ROOT"/vgdl/games/*/*_lvl1.txt; do
        game=$(basename "$(dirname "$level")")
        expect 0 gvg convert "$game" "$level" 'é: map.tmx' --json
        json '.tiles == "é: map.tiles.png"'
        expect 0 gvg convert "$game" 'é: map.tmx' back.txt
        cmp "$level" back.txt
    done
}

test_the_order_in_a_cell_survives_though_layers_follow_the_drawing() {
    printf 'LevelMapping\n    a > avatar floor \n    b > key coin floor \n    c > floor key coin \n' > level.txt
    printf '    d > coin coin \n\nLevelDescription\nabcd \n' >> level.txt
    expect 0 gvg convert crypt level.txt map.tmx
    floor=$(xmllint --xpath 'number(//tile[.//@value="floor"]/@id) + 1' map.tmx)
    equal "$(xmllint --xpath 'string(//layer[1]/data)' map.tmx | xargs | cut -d, -f1-3)" "$floor,$floor,$floor"
    expect 0 gvg convert crypt map.tmx back.txt
    equal "$(grep -o '> .*' back.txt | grep -cxFf <(grep -o '> .*' level.txt))" 4
    expect 0 gvg convert crypt back.txt again.tmx
    equal "$(grep -v '<image' again.tmx)" "$(grep -v '<image' map.tmx)"
}

test_every_encoding() {
    for data in "$(csv '2,0,
3')" "$(packed '' 2,0,3)" "$(packed zlib 2,0,3)" "$(packed gzip 2,0,3)" \
        "$(layer '<data><tile gid="2"/><tile/><tile gid="3"/></data>')"; do
        map "$TILESET$(csv 1,1,1)<group>$data</group><objectgroup/>"
        reads_as A.D
        equal "$(cat err)" ""
    done
}

test_external_tile_sets_and_flips() {
    mkdir sets
    echo "<tileset name=\"far\">$TILES</tileset>" > sets/far.tsx
    map "$TILESET<tileset firstgid=\"11\" source=\"sets/far.tsx\"/>$(csv 1,11,1)$(csv $((13 + 0xE0000000)),12,0)"
    reads_as DA.
    contains err "row 1, column 1: flipped"
    rm sets/far.tsx
    refused "sets/far.tsx"
}

test_files_as_people_save_them() {
    map "$TILESET$(csv 1,1,1)$(csv 2,0,3)"
    (echo '<?xml version="1.0" encoding="UTF-8"?>' && cat map.tmx) | sed 's/$/\r/' | iconv -t UTF-16 > saved
    mv saved map.tmx
    reads_as A.D
}

test_what_a_level_cannot_hold_is_refused_by_name() {
    map "$TILESET" 'orientation="isometric"' && refused isometric
    map "$TILESET" 'infinite="1"' && refused infinite
    map "$TILESET<objectgroup name=\"Spawns\"><object/></objectgroup>" && refused "object layer 'Spawns'"
    map "$TILESET<imagelayer name=\"Sky\"/>" && refused "image layer 'Sky'"
    map "$TILESET$(csv 1,1,1 'offsetx="4"')" && refused offset
    map "$TILESET$(packed zstd 1,1,1)" && refused "zstd compression"
    map "$TILESET$(csv 1,4,1)" && refused "column 2: tile 3 of the tile set 'mine' names no sprite"
    map "${TILESET/door/dor}$(csv 1,1,3)" && refused "no sprite 'dor' (did you mean 'door'?)"
}

test_damaged_maps() {
    map "$TILESET$(csv 1,1)" && refused "too few tiles"
    map "$TILESET$(packed zlib '*[1] * 100000')" && refused "too many tiles"
    map "$TILESET$(csv 1,x,1)" && refused "'x' is not a tile's number"
    map "$TILESET$(layer '<data encoding="base64" compression="gzip">AAAA</data>')" && refused damaged
    echo '<map width="99999999999" height="1"/>' > map.tmx && refused width
    echo '<map width="3"' > map.tmx && refused "broken XML"
    echo '<!DOCTYPE map [<!ENTITY e "x">]><map/>' > map.tmx && refused DOCTYPE
    echo '{"width": 3}' > map.tmx && refused JSON
    expect 2 gvg convert crypt 0 level.txt
    contains err .tmx
}

run_tests
