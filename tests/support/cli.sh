#!/bin/bash
# For the command-line suites. A suite sources this file, defines functions named test_*, and ends
# with `run_tests`. Each test runs in an empty folder of its own and stops at its first failure.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
GVG=${GVG:-$ROOT/build/gvg}
GVG_BUILD=${GVG_BUILD:-$ROOT/build}

gvg() { "$GVG" "$@"; }

fail() {
    echo "$*" >&2
    exit 1
}

# expect STATUS COMMAND...: runs it with its output in the files `out` and `err`.
expect() {
    local wanted=$1 status=0
    shift
    "$@" > out 2> err || status=$?
    [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted: $*"$'\n'"$(cat out err)"
}

# contains FILE TEXT, and its opposite.
contains() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(head -c 4000 "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "$1 has '$2':"$'\n'"$(head -c 4000 "$1")"; }

equal() { [ "$1" = "$2" ] || fail "'$1' is not '$2'"; }

# json FILTER: the jq filter holds for the file `out`.
json() { jq -e "$1" out > /dev/null || fail "not true: $1"$'\n'"$(head -c 4000 out)"; }

run_tests() {
    local name folder status number=0 failures=0
    for name in $(compgen -A function "test_${TEST:-}"); do
        number=$((number + 1))
        folder=$(mktemp -d)
        (
            set -eE -o pipefail
            trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
            cd "$folder"
            "$name"
        )
        status=$?
        rm -rf "$folder"
        if [ "$status" = 0 ]; then
            echo "ok $number - $name"
        else
            echo "not ok $number - $name"
            failures=$((failures + 1))
        fi
    done
    [ "$failures" = 0 ]
}
