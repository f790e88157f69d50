#!/bin/bash
# Making a contest, entering it, and running it.
# shellcheck source=tests/support/contest.sh
. "$(dirname "$0")/../support/contest.sh"

test_bundled_generators_on_a_bundled_game() {
    expect 0 gvg contest init c --game crypt --budget 2000 --check-budget 2000 --json
    json '.games == 1 and .seed > 0'
    configure verdicts screening
    gvg contest submit c random > /dev/null
    expect 0 gvg contest submit c constructive --json
    json '.name == "constructive" and .kind == "bundled" and .pending == 1'
    expect 0 gvg contest status c --json
    json '[.jobs[] | [.entry, .game, .status]] ==
          [["constructive", "crypt", "pending"], ["random", "crypt", "pending"]]'
    expect 0 gvg contest run c
    contains out "2 valid levels"
    expect 0 gvg contest status c --json
    json 'all(.jobs[]; .status == "ok" and .valid) and .judging.levels == 2'
    equal "$(sql "SELECT count(*) FROM jobs WHERE cores = 1 AND cpu_model <> ''")" 2
    equal "$(sql "SELECT practice IS NOT NULL FROM games")" 1
    expect 0 gvg contest run c
    contains out "Nothing to do"
}

test_init_refuses_and_leaves_nothing() {
    sed 's/win=True/win=False/' "$HALL" > hopeless.txt
    expect 2 gvg contest init c --game "$HALL" --game hopeless.txt
    contains err "hopeless cannot be won"
    expect 2 gvg contest init c --game "$HALL" --game "$HALL"
    contains err "two games are called 'hall'"
    expect 2 gvg contest init c --game "$HALL" --size 20
    contains err "not a size"
    [ ! -e c ]
    mkdir c && echo mine > c/notes
    expect 2 gvg contest init c --game "$HALL"
    contains err "not empty"
    equal "$(ls c)" notes
    expect 2 gvg contest status c
    contains err "not a contest's folder"
}

test_mistakes_in_contest_xml_name_their_line() {
    init
    cp c/contest.xml good.xml
    local element edit words
    while IFS='|' read -r element edit words; do
        sed "$edit" good.xml > c/contest.xml
        expect 2 gvg contest status c
        contains err "c/contest.xml:$(grep -n "<$element " good.xml | cut -d: -f1): "
        contains err "$words"
    done << 'END'
limits|s/time="10s"/time="soon"/|not a time
limits|s/memory="[^"]*"/memory="2048"/|such as 64M
limits|s/cores="1"/cores="0"/|minimum value
limits|s/strict_deadline/strict_dedline/|Did you mean 'strict_deadline'?
limits|s/<limits /<limit /|not expected
limits|s/cores="1"/cores=1/|expected
checks|s/screening="none"/screening="fun"/|'playable'
judging|s/80%/80/|not a share
game|s/hall.txt/gone.txt/|No such file
game|s/<game /<game practice="games\/hall.txt" /|practice level is not valid
game|s/<game \(.*\)\/>/<game \1><sprite name="gaol">x<\/sprite><\/game>/|did you mean 'goal'?
game|s/<game .*/&&/|too; give one a name
contest|s/version="1"/version="2"/|newer gvg
contest|s/<contest /<!DOCTYPE contest [<!ENTITY e "x">]>&/|DOCTYPE
END
    sed 's/UTF-8/UTF-16/; s/$/\r/' good.xml | iconv -t UTF-16 > c/contest.xml
    expect 0 gvg contest status c
}

test_settings_and_words_reach_the_store() {
    init --title 'Tom & <Jerry>'
    configure pairing adaptive
    configure min_coverage 0.5
    sed -i 's|<game \(.*\)/>|<game \1 title="The Hall"><goal> Walk\n  right. </goal><sprite name="goal">The exit</sprite></game>|' c/contest.xml
    expect 0 gvg contest status c --json
    json '.title == "Tom & <Jerry>" and .min_coverage == 0.5'
    equal "$(sql "SELECT value FROM settings WHERE key = 'pairing'")" adaptive
    equal "$(sql "SELECT title, goal, sprite, words FROM games, legends")" "The Hall|Walk right.|goal|The exit"
}

test_a_failure_costs_only_its_own_slot() {
    init --levels 2 --time 60s
    for mood in crash rubbish same steady; do enter $mood; done
    expect 0 gvg contest run c --json
    json '.finished == 8 and .failed == 4'
    expect 0 gvg contest status c --json
    json '[.entries[] | [.name, .coverage, .eligible, .forfeits]] == [
        ["crash", 0, false, {crash: 2}], ["rubbish", 0, false, {invalid: 2}],
        ["same", 0.5, false, {duplicate: 1}], ["steady", 1, true, {}]]'
    expect 0 gvg contest status c
    contains out "same on hall, level 2: duplicate"
    contains out "needs 80% to win"
    expect 0 gvg contest status c --entry crash --details
    contains out "| feeling crash"
    expect 0 gvg contest run c --retry-failed --entry crash --json
    json '.finished == 2 and .failed == 2'
    expect 2 gvg contest run c --entry nobody
}

test_strict_deadline_disqualifies_a_late_entry() {
    init --time 2s
    enter hang
    enter late
    expect 0 gvg contest run c
    expect 0 gvg contest status c --json
    json '[.jobs[] | [.status, .ending, .forfeit]] ==
          [["timeout", "timeout", "missing"], ["ok", "timeout", null]]'
    configure strict_deadline true
    expect 0 gvg contest status c --json
    json '.jobs[1] | .status == "timeout" and .forfeit == "late"'
    equal "$(sql 'SELECT count(*) FROM eligible_levels')" 0
}

test_screening_can_be_turned_on_later() {
    init --check-budget 50000
    enter steady
    enter walled
    gvg contest run c > /dev/null 2>&1
    equal "$(sql 'SELECT count(*) FROM eligible_levels')" 2
    configure screening winnable
    expect 0 gvg contest run c --json
    json '.finished == 0 and .rechecked == 2'
    expect 0 gvg contest status c --json
    json '[.jobs[] | [.status, .winnable, .forfeit]] == [["ok", "yes", null], ["ok", "no", "screened"]]'
    json '.jobs[1].screened_for | test("goal")'
    expect 0 gvg contest verify c

    sql "UPDATE checks SET witness = NULL WHERE winnable = 'yes';
         UPDATE checks SET winnable = 'unknown' WHERE winnable = 'no'"
    expect 1 gvg contest verify c
    contains out "steady on hall, level 1: differs: the stored witness"
    contains out "winnable is stored as unknown but is no"
}

test_a_new_version_leaves_the_old_levels() {
    init --levels 2
    enter mine steady
    gvg contest run c > /dev/null 2>&1
    expect 0 gvg contest submit c "$MOODY" --name MINE --set mood=steady
    contains out "mine is unchanged"
    enter mine crash
    enter mine walled
    expect 0 gvg contest run c --json
    json '.finished == 2 and .failed == 0'
    equal "$(sql 'SELECT label, count(*) FROM authored_levels GROUP BY 1' | xargs)" "mine|2 mine@1|2"
    equal "$(sql 'SELECT DISTINCT version_id FROM eligible_levels')" 3
    expect 0 gvg contest withdraw c mine
    equal "$(sql 'SELECT count(*) FROM eligible_levels')" 0
    expect 1 gvg contest submit c "$MOODY" --name mine
    expect 0 gvg contest withdraw c mine --undo
    equal "$(sql 'SELECT count(*) FROM eligible_levels')" 2
}

test_submit_explains_a_refusal() {
    init
    echo 'int nothing;' | cc -shared -fPIC -x c - -o empty.so
    expect 1 gvg contest submit c empty.so --json
    json '.accepted == false and (.message | test("gvg_generator_entry"))'
    expect 1 gvg contest submit c "$MOODY" --set mod=slow
    contains err "mood"
    expect 2 gvg contest submit c missing.so
    expect 2 gvg contest submit c "$MOODY" --name 'a@2'
    equal "$(sql 'SELECT count(*) FROM entries')" 0
    enter "Zoë's \"best\"; --" steady
    expect 0 gvg contest status c --json
    json '.jobs[0].entry == "Zoë'\''s \"best\"; --"'
}

test_entries_and_games_can_be_added_later() {
    CONTEST=whole init --levels 2 --budget 1000
    init --budget 1000
    enter second steady
    gvg contest run c > /dev/null 2>&1
    for CONTEST in whole c; do
        sed -i 's|<game .*|&<game file="games/hall.txt" name="again" levels="1"/>|' $CONTEST/contest.xml
        configure levels 2
        enter first steady
        enter second steady
        gvg contest run $CONTEST --json > out 2> err
    done
    json '.finished == 5'
    equal "$(outcomes)" "$(CONTEST=whole outcomes)"

    configure levels 1
    configure budget 2000
    expect 0 gvg contest status c
    contains out "4 of 4 done"
    contains out "4 jobs ran under other limits"
    sed -i 's/scoreChange=1/scoreChange=2/' c/games/hall.txt
    expect 2 gvg contest status c
    contains err "has changed since jobs ran"
}

test_a_folder_of_levels_is_an_entry() {
    cp "$HALL" hall_big.txt
    init --game hall_big.txt --levels 3
    mkdir -p people/hall_big
    cp "$HALL" people/
    printf 'wA.gw\n' > people/hall_lvl2.txt
    printf '\xef\xbb\xbfwA..gw\r\n' > people/hall_lvl10.TXT
    printf 'wA...gw\n' > people/hall_big/first.txt
    printf 'wAAgw\n' > people/hall_big_2.txt
    expect 0 gvg contest submit c people/
    contains err "hall has levels for 2 of its 3 slots"
    contains err "hall_big_2.txt is not valid"
    rm -r people
    gvg contest run c > /dev/null 2>&1
    expect 0 gvg contest status c --json --details
    json '[.jobs[] | .level // .status] ==
          ["wA.gw\n", "wA..gw\n", "failed", "wA...gw\n", "invalid", "failed"]'
    expect 0 gvg contest verify c --regenerate
    mkdir nothing
    expect 1 gvg contest submit c nothing

    CONTEST=single init
    echo wAgw > nothing/easy.txt
    expect 0 gvg contest submit single nothing
    expect 0 gvg contest run single --json
    json '.finished == 1 and .failed == 0'
}

test_zips_and_scripts_run_from_their_stored_copies() {
    local jobs=1
    init
    cp "$ROOT/tests/framework/contest/moody.c" "$ROOT/generators/sdk/gvg_generator.h" .
    printf 'entry.so:\n\tcc -shared -fPIC moody.c -o entry.so\n' > Makefile
    zip -qm sources.zip Makefile moody.c gvg_generator.h
    expect 0 gvg contest submit c sources.zip
    if confines_programs; then
        script talker.py <<< 'call("submit", level="wA.gw")'
        expect 0 gvg contest submit c talker.py
        jobs=2
    fi
    rm -f sources.zip talker.py
    expect 0 gvg contest run c --json
    json ".finished == $jobs and .failed == 0"
}

test_an_ordinary_user_can_run_a_contest() {
    init
    enter steady
    as_ordinary_user
    expect 0 "${LAUNCH[@]}" contest run c --json
    json '.finished == 1 and .failed == 0'
}

test_a_kernel_that_cannot_confine_runs_only_bundled_entries() {
    init --budget 1000
    enter steady
    gvg contest submit c random > /dev/null
    lacking seccomp
    expect 2 "${LAUNCH[@]}" contest run c
    contains err "--allow-unconfined"
    equal "$(finished)" 1
    expect 0 "${LAUNCH[@]}" contest run c --allow-unconfined --json
    json '.finished == 1 and .failed == 0'
}

test_verify_finds_what_was_changed() {
    init --budget 1000
    enter steady
    enter crash
    gvg contest run c > /dev/null 2>&1
    expect 0 gvg contest verify c --regenerate --json
    json '.same == 3 and .different == 0'
    enter fickle
    gvg contest run c > /dev/null 2>&1
    expect 1 gvg contest verify c --regenerate
    contains out "fickle on hall, level 1: differs: the entry now gives another level"
    sql "UPDATE jobs SET limits = json_remove(limits, '$.checker')" # As checker 1 stored them.
    expect 0 gvg contest verify c --regenerate --json
    json '.skipped == 1 and .different == 0'

    sql "UPDATE levels SET text = replace(text, 'A.', '.A') WHERE id = 1"
    echo >> c/entries/*
    expect 1 gvg contest verify c --entry steady
    contains out "no longer matches its hash"
    contains out "has changed since it was submitted"
}

test_a_backup_works_by_itself() {
    mkdir disk pictures
    init --database disk/elsewhere.db --budget 1000
    cp "$HALL" outside.txt
    touch pictures/goal.png
    sed -i 's|<game .*|&<game file="../outside.txt" sprites="../pictures"/>|' c/contest.xml
    enter steady
    gvg contest run c > /dev/null 2>&1
    enter slow
    expect 0 gvg contest backup c copy
    expect 2 gvg contest backup c copy
    rm -r disk pictures outside.txt
    mkdir pictures && cp "$HALL" outside.txt
    expect 2 gvg contest status c
    contains err "the database is missing"
    rm -r c pictures outside.txt
    expect 0 gvg contest run copy --json
    json '.finished == 2'
    expect 0 gvg contest verify copy --regenerate
    [ -e copy/sprites/outside/goal.png ]
}

run_tests
