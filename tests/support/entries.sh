#!/bin/bash
# For the suites that run entries. Source it in place of cli.sh.
# shellcheck source=tests/support/cli.sh
. "$(dirname "${BASH_SOURCE[0]}")/cli.sh"

PLUGINS=$GVG_BUILD/tests/plugins
CORRIDOR=$ROOT/tests/plugins/corridor.txt
LAUNCH=("$GVG")

# outcome STATUS REASON ENTRY [OPTION...]: the entry ends so, and its reason holds the words.
outcome() {
    local wanted=$1 words=$2 entry=$3
    shift 3
    expect "$([ "$wanted" = ok ] && echo 0 || echo 1)" \
        "${LAUNCH[@]}" generate "$CORRIDOR" --generator "$entry" --json --budget 100000000 "$@"
    jq -e --arg status "$wanted" --arg words "$words" \
        '.status == $status and (.reason | contains($words))' out > /dev/null ||
        fail "not $wanted with '$words': $entry $*"$'\n'"$(head -c 3000 out)"
}

# rogue STATUS REASON DEED [TARGET [OPTION...]]
rogue() {
    outcome "$1" "$2" "$PLUGINS/rogue.so" --set "do=$3" --set "at=${4:-}" "${@:5}"
}

# library NAME [FLAG...] < SOURCE
library() { cc -shared -fPIC -I"$ROOT/generators/sdk" -x c - -x none -o "$1" "${@:2}"; }

# Python, with `call` and `request` at hand: script NAME < BODY
script() {
    {
        echo '#!/usr/bin/env python3
import json, os, sys
request = json.loads(input())
def call(call, **arguments):
    print(json.dumps({"call": call, **arguments}), flush=True)
    return json.loads(input())'
        cat
    } > "$1"
}

# From here on, gvg runs as on a kernel that lacks the mechanisms named.
lacking() { LAUNCH=("$GVG_BUILD/tests/framework/host/without" "$*" "$GVG"); }

# From here on, gvg runs as an ordinary user, on copies that such a user can reach.
as_ordinary_user() {
    if [ "$(id -u)" = 0 ]; then
        cp "$GVG" "$PLUGINS/rogue.so" "$CORRIDOR" .
        chown -R 54321 .
        PLUGINS=$PWD CORRIDOR=$PWD/corridor.txt
        LAUNCH=(setpriv --reuid 54321 --regid 54321 --clear-groups "$PWD/gvg")
    fi
}

# Whether gvg, as it now runs, can confine an executable. Where it cannot, it must say so.
confines_programs() {
    printf '#!/bin/sh\n' > probe.sh
    "${LAUNCH[@]}" generate "$CORRIDOR" --generator ./probe.sh > out 2> err || [ $? = 2 ] || return 0
    contains err "cannot be confined"
    return 1
}

# A file and a process that anybody could reach, were it not for the confinement.
set_up_targets() {
    chmod 777 .
    echo "the secret" > secret
    chmod 666 secret
    sleep 300 > /dev/null 2>&1 &
    BYSTANDER=$!
    trap 'kill $BYSTANDER' EXIT
}

targets_are_unharmed() {
    equal "$(cat secret) $(stat -c %a secret)" "the secret 666"
    [ ! -e made ] || fail "the entry made a file"
    kill -0 "$BYSTANDER"
}

# eventually COMMAND...: waits for it to succeed.
eventually() {
    for _ in $(seq 1200); do
        "$@" && return
        sleep 0.05
    done
    fail "never true: $*"
}
