# Bash completion for gvg, which itself knows what may come next.
_gvg() {
    local typed=${COMP_WORDS[COMP_CWORD]} words
    COMPREPLY=()
    if words=$("${1/#\~/$HOME}" complete -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2> /dev/null); then
        compopt -o filenames 2> /dev/null || true
        mapfile -t COMPREPLY < <(compgen -f -- "$typed" || true)
    fi
    [ -z "$words" ] || mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY <<< "$words"
}
complete -F _gvg gvg
