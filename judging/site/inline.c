/* The player as one script, for reports that have no server. */
#include "judging/http/http.h"
#include "judging/site/scene.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

/* Each after those that it imports. They share one scope here, so their names must not clash. */
static const char *const modules[] = {"dom.js",   "engine.js", "art.js",
                                      "stage.js", "input.js",  "player.js"};

static void append_without_imports(vgdl_buffer *script, const char *source)
{
    while (*source) {
        size_t length = strcspn(source, "\n");
        length += source[length] == '\n';
        if (strncmp(source, "import ", strlen("import ")) != 0) {
            vgdl_buffer_append(script, source, length);
        }
        source += length;
    }
}

char *gvg_player_script(vgdl_error *err)
{
    vgdl_buffer script = {0};
    for (size_t i = 0; i < VGDL_COUNT(modules); i++) {
        append_without_imports(&script, vgdl_asset_find(gvg_pages, modules[i])->data);
    }
    const vgdl_asset *engine = vgdl_asset_find(gvg_pages, "engine.wasm");
    size_t size = sodium_base64_ENCODED_LEN(engine->size, sodium_base64_VARIANT_ORIGINAL);
    char *base64 = malloc(size);
    if (base64) {
        sodium_bin2base64(base64, size, (const unsigned char *)engine->data, engine->size,
                          sodium_base64_VARIANT_ORIGINAL);
        vgdl_buffer_printf(&script,
                           "const ENGINE = await compileEngine(\n"
                           "  Uint8Array.from(atob(\"%s\"), (byte) => byte.charCodeAt(0)));\n",
                           base64);
    }
    script.failed |= !base64;
    free(base64);
    char *text = vgdl_buffer_take(&script);
    if (!text) {
        vgdl_fail_memory(err);
    }
    return text;
}

const char *gvg_player_style(void)
{
    return vgdl_asset_find(gvg_pages, "player.css")->data;
}
