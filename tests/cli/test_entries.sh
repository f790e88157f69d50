#!/bin/bash
# The kinds of entry, and what is said of a broken one.
# shellcheck source=tests/support/entries.sh
. "$(dirname "$0")/../support/entries.sh"

# source_with ABI STATEMENTS
source_with() {
    cat << END
#include "gvg_generator.h"
int elsewhere(void);
static int32_t generate(const gvg_host *host, const gvg_request *request) { $2; return 0; }
const gvg_generator gvg_generator_entry = {$1, sizeof(gvg_generator), "test", generate};
END
}

test_every_host_function_answers_in_every_abi() {
    for entry in tour abi1; do
        outcome ok "" "$PLUGINS/$entry.so" --threads 3 --seed 9
        json '.level == "wwwwww\nwA cgw\nwwwwww\n" and .ending == "ok"'
        json '.log | endswith("seed 9\nthe tour is over\n")'
    done
}

test_a_library_that_cannot_load_is_explained() {
    library bare.so <<< 'int other;'
    outcome unloadable gvg_generator_entry ./bare.so
    source_with 99 "" | library newer.so
    outcome unloadable "ABI 99, which is newer" ./newer.so
    source_with 1 "elsewhere()" | library loose.so
    outcome unloadable "undefined symbol: elsewhere" ./loose.so
    library libelse.so <<< 'int elsewhere(void) { return 0; }'
    source_with 1 "elsewhere()" | library needy.so -L. -lelse
    outcome unloadable "needs the library libelse.so" ./needy.so

    cp bare.so foreign.so
    printf '\363' | dd of=foreign.so bs=1 seek=18 conv=notrunc status=none
    outcome unloadable "built for RISC-V" ./foreign.so
    for size in 10 100 5000; do
        head -c $size newer.so > short.so
        outcome unloadable "cut short" ./short.so
    done
}

test_a_file_that_is_no_entry_is_explained() {
    : > empty.so
    outcome unloadable empty ./empty.so
    echo MZ > windows.dll
    outcome unloadable Windows ./windows.dll
    source_with 1 "" > source.c
    outcome unloadable "source code" ./source.c
    cc -c -I"$ROOT/generators/sdk" source.c
    outcome unloadable "object file" ./source.o
    printf '#!/bin/sh\r\n' > dos.sh
    outcome unloadable "carriage return" ./dos.sh
    printf '#!/usr/bin/env cobol-9000\n' > old.sh
    outcome unloadable "'cobol-9000' is not installed" ./old.sh
}

test_a_zip_gives_its_library_its_own_data_only() {
    mkdir -p "my entry/data" __MACOSX
    cp "$PLUGINS/rogue.so" "my entry"
    echo "from the zip" > "my entry/data/café.txt"
    touch __MACOSX/._rogue.so
    zip -qr entry.zip "my entry" __MACOSX
    for sandbox in --strict-deadline --no-sandbox; do
        outcome ok "" ./entry.zip --set do=show --set at=data/café.txt --set first=yes $sandbox
        json '.log == "from the zip\n"'
    done
    outcome ok "" ./entry.zip --set do=list --set at=data --set first=yes --strict-deadline
    outcome failed "returned 1" ./entry.zip --set do=show --set at=data/none
    outcome forbidden "data/../../x" ./entry.zip --set do=show --set at=data/../../x
    outcome forbidden "write to" ./entry.zip --set do=create --set at=data/café.txt
}

test_a_zip_of_sources_is_built() {
    chmod 777 .
    mkdir temporary
    export TMPDIR=$PWD/temporary
    chmod 777 temporary
    source_with 1 'host->submit_text(host, "Ag")' > entry.c
    cp "$ROOT/generators/sdk/gvg_generator.h" .
    printf 'entry.so:\n\tcc -shared -fPIC entry.c -o entry.so\n' > Makefile
    zip -q good.zip Makefile entry.c gvg_generator.h
    zip -q bad.zip Makefile entry.c
    printf 'all:\n\tln -s %s entry.so\n' "$PLUGINS/rogue.so" > Makefile
    zip -q link.zip Makefile
    for lacks in nothing namespaces; do
        lacking $lacks
        confines_programs || continue
        outcome ok "" ./good.zip
        outcome unloadable "the build failed" ./bad.zip
        json '.log | contains("gvg_generator.h: No such file")'
        outcome unloadable "left no .so" ./link.zip
    done
    equal "$(ls temporary)" ""
}

# zip_of NAME PYTHON, where `z` is the open zip.
zip_of() {
    python3 -W ignore -c "
import zipfile
with zipfile.ZipFile('$1', 'w', zipfile.ZIP_DEFLATED, compresslevel=1) as z:
    z.write('$PLUGINS/tour.so', 'tour.so')
    $2"
}

test_a_bad_zip_is_refused() {
    zip_of up.zip "z.writestr('a/../../made', 'x')"
    outcome unloadable escapes ./up.zip
    zip_of root.zip "z.writestr(zipfile.ZipInfo('$PWD/made'), 'x')"
    outcome unloadable escapes ./root.zip
    zip_of link.zip "i = zipfile.ZipInfo('l'); i.external_attr = 0o120777 << 16; z.writestr(i, '$PWD')"
    outcome unloadable "'l' is a link" ./link.zip
    zip_of twice.zip "z.writestr('a', 'x'); z.writestr('a/b', 'x')"
    outcome unloadable "both file and folder" ./twice.zip
    zip_of two.zip "z.writestr('other.so', 'x')"
    outcome unloadable "either 'tour.so' or 'other.so'" ./two.zip
    zip_of bomb.zip "z.writestr('zeros', bytes(257 << 20))"
    outcome unloadable "more than 256 MiB" ./bomb.zip
    head -c 2000 two.zip > short.zip
    outcome unloadable "cut short" ./short.zip
    echo words > notes.txt
    zip -q notes.zip notes.txt
    outcome unloadable "no .so, no Makefile" ./notes.zip
    zip -q -P word locked.zip notes.txt
    outcome unloadable encrypted ./locked.zip
    test ! -e made
}

test_any_executable_may_speak_the_protocol() {
    confines_programs || return 0
    printf '#!/bin/sh\necho %s\n' "'{\"call\": \"submit\", \"level\": \"Ag\"}'" > deaf.sh
    outcome ok "" ./deaf.sh
    cc -x c - -o native <<< 'int puts(const char *);
        int main(void) { return puts("{\"call\": \"submit\", \"level\": \"gA\"}") < 0; }'
    outcome ok "" ./native
    json '.level == "gA\n"'

    echo "Acg" > level.txt
    script main.py <<< 'call("submit", level=open("level.txt").read())'
    zip -q script.zip main.py level.txt
    outcome ok "" ./script.zip
    json '.level == "Acg\n"'
    outcome ok "" ./script.zip --no-sandbox
}

test_every_call_of_the_protocol_answers() {
    confines_programs || return 0
    outcome ok "" "$ROOT/tests/plugins/tour.py" --seed 9 --threads 2 --set mood=sad --stats s.csv
    json '.ending == "ok" and .width == 6 and (.log | contains("the tour is over"))'
    contains s.csv "1,0.5"
}

test_a_broken_protocol_is_explained() {
    confines_programs || return 0
    script chatty.py <<< 'call("submit", level="Ag"); print("hello")'
    outcome protocol "line 2 of the entry's output, 'hello'" ./chatty.py
    script nameless.py <<< 'print("{}")'
    outcome protocol 'no "call"' ./nameless.py
    script raising.py <<< 'raise ValueError("oops")'
    outcome failed "returned 1" ./raising.py
    json '.log | contains("ValueError: oops")'
    expect 2 gvg generate "$CORRIDOR" --generator ./chatty.py --set a=1
    contains err "unknown setting 'a'; this generator has none"
}

run_tests
