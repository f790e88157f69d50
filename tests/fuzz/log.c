/* Any bytes as an action log. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    vgdl_log log;
    if (vgdl_log_parse(&log, "log", (const char *)data, size, CHECKING_LISTENER, NULL)) {
        vgdl_log again;
        log.score = 0; /* Only whole scores are ever written. */
        char *text = vgdl_log_text(&log);
        must(vgdl_log_parse(&again, "again", text, strlen(text), NULL, NULL) &&
                 again.seed == log.seed && again.count == log.count &&
                 memcmp(again.actions, log.actions, sizeof log.actions) == 0,
             "a log survives being written");
        free(text);
    }
    return 0;
}
