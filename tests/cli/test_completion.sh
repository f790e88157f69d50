#!/bin/bash
# The man page and the shells' completion, which both come from the table of commands.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

# completes EXPECTED WORD...: what bash offers for the last word.
completes() {
    local expected=$1
    shift
    # shellcheck source=.make/install/gvg.bash
    . "$ROOT/.make/install/gvg.bash"
    COMP_WORDS=(gvg "$@") COMP_CWORD=$#
    _gvg "$GVG"
    equal "$(printf '%s\n' "${COMPREPLY[@]}" | sort -u | xargs)" "$expected"
}

test_commands_options_and_values_complete() {
    touch mazurka.txt
    completes contest cont
    completes "serve status submit" contest s
    completes run help contest ru
    completes "" contest jo
    completes --executor contest run c --ex
    completes "local slurm" contest run c --executor ""
    completes "" contest run c --threads ""
    completes "maze mazurka.txt" contest init c --game maz
    completes constructive contest submit --name x c constr
    completes mazurka.txt contest submit maz
}

test_the_man_page_has_every_listed_command() {
    gvg manual | sed 's/\\-/-/g' > page
    gvg --help | sed -n 's/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p' > names
    contains names "contest run"
    while read -r name; do
        contains page ".SS gvg $name "
    done < names
    contains page "--executor"
    lacks page "contest job"
}

run_tests
