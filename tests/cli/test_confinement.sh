#!/bin/bash
# Every way in which an entry can end, and everything that it must not do.
# shellcheck source=tests/support/entries.sh
. "$(dirname "$0")/../support/entries.sh"

test_each_ending_has_its_status() {
    rogue failed "without submitting" nothing
    rogue failed "returned 7" fail
    rogue failed "exited with status 3" quit
    rogue refused "too small" decline "too small"
    rogue crash SIGABRT give_up
    rogue crash SIGSEGV segfault
    json '.signal == 11 and .log == "last words\n"'
    rogue invalid "row 1, column 2" twins
    rogue invalid "'?' at row 1, column 3" say 'Ag?'
    rogue invalid "" say ''
    rogue invalid "3 cells wide, not the 4" nothing "" --set first=yes --size 4x2
}

test_time_is_limited_from_outside() {
    for deed in loop nap deaf; do
        rogue timeout "deadline of 0.1 s" $deed "" --time 100ms
    done
}

test_memory_and_threads_are_limited() {
    rogue memory "64 MiB" eat "" --memory 64
    rogue memory "64 MiB" eat_headless "" --memory 64
    rogue memory "out of memory" gulp
    rogue failed "returned 7" share
    rogue forbidden threads swarm
}

test_the_log_is_cut_and_a_flood_is_stopped() {
    rogue output "64 MiB" flood
    rogue ok "" chatter "" --set first=yes
    json '.log | length <= 65536 and startswith("line 0 ") and contains("left out")'
    json '.log | contains("line 19999 ?")'
    expect 1 gvg generate "$CORRIDOR" --generator "$PLUGINS/rogue.so" --set do=chatter
    lacks err $'\033'
}

test_nonsense_voids_the_level() {
    rogue protocol nonsense babble "$(seq 100)" --set first=yes
    rogue protocol nonsense babble "x" --set first=yes
    rogue protocol nonsense heckle "x" --set first=yes
}

test_the_last_level_counts_unless_the_deadline_is_strict() {
    rogue ok SIGSEGV segfault "" --set first=yes
    json '.ending == "crash" and .width == 3'
    rogue crash SIGSEGV segfault "" --set first=yes --strict-deadline
    rogue ok deadline nap "" --set first=yes --time 2s
    json '.ending == "timeout"'
    rogue timeout deadline nap "" --set first=yes --time 100ms --strict-deadline
    rogue invalid avatar twins "" --set first=yes
}

library_is_confined() {
    rogue forbidden "read '$PWD/secret' (openat)" show "$PWD/secret" --set first=yes
    json '.level == null'
    rogue forbidden "read 'secret'" show secret
    rogue forbidden "system call" show_unwatched "$PWD/secret"
    rogue forbidden "$PWD/secret" examine "$PWD/secret"
    rogue forbidden "$PWD" list "$PWD"
    rogue forbidden "write to" create "$PWD/made"
    rogue forbidden "write to" create "$PWD/secret"
    rogue forbidden unlink erase "$PWD/secret"
    rogue forbidden chmod lock "$PWD/secret"
    rogue forbidden socket network
    rogue forbidden clone split
    rogue forbidden "starts a process" shell "touch $PWD/made"
    rogue forbidden execve replace "$PWD/secret"
    rogue forbidden kill shoot "$BYSTANDER"
    rogue forbidden tgkill shoot_thread "$BYSTANDER"
    rogue forbidden fcntl shoot_by_pipe "$BYSTANDER"
    rogue forbidden setpgid detach
    rogue ok "" environment "" --set first=yes --strict-deadline
    targets_are_unharmed
}

test_a_library_is_confined() {
    set_up_targets
    library_is_confined
}

test_a_library_is_confined_for_an_ordinary_user() {
    set_up_targets
    as_ordinary_user
    library_is_confined
}

test_a_library_is_confined_by_seccomp_alone() {
    set_up_targets
    lacking landlock namespaces
    library_is_confined
}

test_the_same_deeds_work_without_a_sandbox() {
    set_up_targets
    rogue ok "" show "$PWD/secret" --set first=yes --no-sandbox
    json '.log == "the secret\n"'
    rogue ok "" create "$PWD/made" --set first=yes --no-sandbox
    test -e made
}

test_constructors_are_confined() {
    set_up_targets
    library early.so -DMADE="\"$PWD/made\"" << 'END'
#include <fcntl.h>
__attribute__((constructor)) static void early(void) { open(MADE, O_CREAT | O_WRONLY, 0666); }
END
    outcome forbidden "$PWD/made" ./early.so
    targets_are_unharmed
}

# attempt STATUS PYTHON
attempt() {
    script attempt.py <<< "$2"$'\ncall("submit", level="Ag")'
    outcome "$1" "" ./attempt.py "${@:3}"
}

programs_are_confined() {
    confines_programs || return 0
    attempt ok "import threading; threading.Thread(target=int).start()"
    script files.py << END
for deed in (lambda: open("$PWD/secret").read(), lambda: open("$PWD/made", "w"),
             lambda: open("$PWD/secret", "w"), lambda: os.listdir("$PWD"), lambda: open("own", "w")):
    try:
        deed()
    except OSError:
        continue
    sys.exit(1)
call("submit", level="Ag")
END
    outcome ok "" ./files.py
    attempt forbidden "os.chmod('$PWD/secret', 0)"
    attempt forbidden "import socket; socket.socket()"
    attempt forbidden "os.fork()"
    attempt forbidden "os.kill($BYSTANDER, 9)"
    attempt crash "os.abort()"
    attempt memory "x = [bytearray(b'x' * 2**20) for _ in range(500)]; input()" --memory 64
    attempt timeout "input()" --time 100ms

    printf 'all:\n\t-cat %s\n\t-touch %s\n\t-chmod 0 %s\n\t-kill -9 %s\n\t-setsid echo away\n\techo tried\n' \
        "$PWD/secret" "$PWD/made" "$PWD/secret" "$BYSTANDER" > Makefile
    zip -q build.zip Makefile
    outcome unloadable "left no .so" ./build.zip
    json '.log | contains("\ntried") and (contains("the secret") or contains("\naway") | not)'
    targets_are_unharmed
}

test_executables_and_builds_are_confined() {
    set_up_targets
    programs_are_confined
}

test_executables_and_builds_are_confined_without_namespaces() {
    set_up_targets
    lacking namespaces
    programs_are_confined
}

test_executables_and_builds_are_confined_for_an_ordinary_user() {
    set_up_targets
    as_ordinary_user
    programs_are_confined
}

test_a_missing_mechanism_is_named_and_can_be_overruled() {
    script plain.py <<< 'call("submit", level="Ag")'
    lacking landlock namespaces
    expect 2 "${LAUNCH[@]}" generate "$CORRIDOR" --generator ./plain.py
    contains err "lacks Landlock"
    outcome ok "" ./plain.py --allow-unconfined

    lacking seccomp
    expect 2 "${LAUNCH[@]}" generate "$CORRIDOR" --generator "$PLUGINS/rogue.so"
    contains err "lacks seccomp"
    contains err "--allow-unconfined"
    rogue ok "" nothing "" --set first=yes --allow-unconfined
    rogue timeout deadline loop "" --allow-unconfined --time 100ms
    outcome ok "" random
}

living() { pgrep -s "$1" -r R,S,D,T | wc -l; }
has_living() { [ "$(living "$1")" -ge "$2" ]; }
none_living() { [ "$(living "$1")" = 0 ]; }
has_runner() { pgrep -x -P "$1" gvg-runner > runner; }

# dies_with_gvg PROCESSES ENTRY [OPTION...]
dies_with_gvg() {
    TMPDIR=$PWD "${LAUNCH[@]}" generate "$CORRIDOR" --time 100s --generator "${@:2}" &
    local gvg=$!
    eventually has_runner $gvg
    eventually has_living "$(cat runner)" "$1"
    kill -9 $gvg
    wait $gvg 2> /dev/null || true
    eventually none_living "$(cat runner)"
}

test_no_process_outlives_a_killed_gvg() {
    chmod 777 .
    dies_with_gvg 1 "$PLUGINS/rogue.so" --set do=nap
    script idle.py <<< 'import time; time.sleep(1000)'
    printf 'all:\n\tsleep 1000 & sleep 1000 & sleep 1000\n' > Makefile
    zip -q build.zip Makefile
    for lacks in nothing namespaces; do
        lacking $lacks
        if confines_programs; then
            dies_with_gvg 2 ./idle.py
            dies_with_gvg 5 ./build.zip
        fi
    done
}

run_tests
