/* What the libFuzzer targets share. */
#ifndef GVG_TESTS_FUZZ_H
#define GVG_TESTS_FUZZ_H

#include "vgdl/util/text.h"
#include "vgdl/vgdl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void must(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "broken promise: %s\n", what);
        abort();
    }
}

static inline void check_diagnostic(void *context, const vgdl_diagnostic *found)
{
    (void)context;
    must(found->line >= 1 && found->column >= 1, "a diagnostic has a place");
    must(vgdl_utf8_valid(found->message, strlen(found->message)), "a diagnostic is UTF-8");
}

#define CHECKING_LISTENER (&(vgdl_listener){check_diagnostic, NULL})

#endif
