#!/bin/bash
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# start OPTION...: serves the contest `c` until `stop` or the end of the test. Sets `url` and
# `token`, the organiser's.
start() {
    "$GVG" contest serve c --port 0 "$@" > links 2> advice &
    server=$!
    trap 'kill "$server" 2> /dev/null' EXIT
    until grep -q Ctrl-C links; do
        kill -0 "$server" || fail "the server did not start: $(cat advice)"
        sleep 0.05
    done
    url=$(grep -o 'http://127[0-9.:]*/' links | head -1)
    token=$(sed -n 's/^Organiser:.*#//p' links)
}

stop() {
    kill "$server"
    wait "$server"
    rm links
}

# status_of TOKEN PATH [CURL OPTION...]
status_of() {
    curl -s --noproxy '*' -o reply -w '%{http_code}' -H "Authorization: Bearer $1" "${@:3}" "$url$2"
}

test_organiser_links_last_until_revoked_and_are_not_stored() {
    gvg contest init c --game crypt > /dev/null
    start
    contains advice "no levels to compare"
    local first=$token
    stop
    start
    equal "$(status_of "$first" api/organiser/progress)" 200
    stop
    start --revoke
    equal "$(status_of "$first" api/organiser/progress)" 401
    equal "$(status_of "$token" api/organiser/progress)" 200
    cat c/contest.db* > stored
    lacks stored "$token"
    lacks stored 127.0.0.1
}

test_a_backup_works_while_it_serves() {
    gvg contest init c --game crypt > /dev/null
    start
    equal "$(status_of none api/join -d '')" 200
    expect 0 gvg contest backup c copy
    equal "$(sqlite3 copy/contest.db 'SELECT count(*) FROM judges')" 1
}

test_links_can_show_a_public_address() {
    gvg contest init c --game crypt > /dev/null
    start --url https://example.org/spring
    contains links "https://example.org/spring/organiser#"
    equal "$(status_of none '')" 200
}

test_what_cannot_be_served_is_explained() {
    expect 2 gvg contest serve nowhere
    contains err nowhere
    gvg contest init c --game crypt > /dev/null
    expect 2 gvg contest serve c --url example.org
    contains err "https://"
    start
    expect 2 gvg contest serve c --port "$(echo "$url" | tr -dc '0-9:' | cut -d: -f3)"
    contains err "--port"
    expect 2 gvg play crypt 0 --record c/contest.xml/my.actions
    contains err "c/contest.xml"
}

run_tests
