#include "vgdl/reference.h"

#include "vgdl/engine/schema.h"
#include "vgdl/util/buffer.h"

#include <string.h>

static const char *kind_name(param_kind kind)
{
    static const char *const names[] = {
        [PARAM_INT] = "integer",      [PARAM_REAL] = "number",         [PARAM_FLOAT] = "integer",
        [PARAM_BOOL] = "boolean",     [PARAM_DIRECTION] = "direction", [PARAM_COLOUR] = "colour",
        [PARAM_TEXT] = "text",        [PARAM_TRUTHS] = "boolean",      [PARAM_SCORES] = "integer",
        [PARAM_AMOUNTS] = "integers", [PARAM_TYPE] = "sprite",         [PARAM_TYPES] = "sprites",
        [PARAM_EFFECT] = "effect",
    };
    return names[kind];
}

static void write_default(vgdl_buffer *out, const param_row *row)
{
    if (row->fallback) {
        vgdl_buffer_printf(out, "`%s`", row->fallback);
    } else {
        vgdl_buffer_puts(out,
                         row->need == OPTIONAL || row->need == CHECKED ? "optional" : "required");
    }
}

static void write_table(vgdl_buffer *out, const char *introduction, const param_row *rows)
{
    vgdl_buffer_printf(
        out, "\n%s\n\n| Parameter | Kind | Default | Meaning |\n| --- | --- | --- | --- |\n",
        introduction);
    for (const param_row *row = rows; row->name; row++) {
        vgdl_buffer_printf(out, "| `%s` | %s | ", row->name, kind_name(row->kind));
        write_default(out, row);
        vgdl_buffer_printf(out, " | %s |\n", row->help);
    }
}

static void write_items(vgdl_buffer *out, const param_row *rows)
{
    for (const param_row *row = rows; row && row->name; row++) {
        vgdl_buffer_printf(out, "  - `%s` (%s, ", row->name, kind_name(row->kind));
        write_default(out, row);
        vgdl_buffer_printf(out, "): %s\n", row->help);
    }
}

static void write_classes(vgdl_buffer *out, bool avatars)
{
    const class_row *row;
    for (int i = 0; (row = vgdl_class_row(i)); i++) {
        if (avatars != ((row->traits & CLASS_AVATAR) != 0)) {
            continue;
        }
        vgdl_buffer_printf(out, "- **%s**. %s", row->name, row->help);
        for (const uint8_t *key = row->keys; *key; key++) {
            vgdl_buffer_printf(out, "%s%s%s", key == row->keys ? " Actions: " : ", ",
                               strchr(vgdl_action_name((vgdl_action)*key), '_') + 1,
                               key[1] ? "" : ".");
        }
        if (*row->defaults) {
            vgdl_buffer_printf(out, " Starts from `%s`.", row->defaults);
        }
        vgdl_buffer_puts(out, "\n");
        write_items(out, row->params[0]);
        write_items(out, row->params[1]);
    }
}

static void write_effects(vgdl_buffer *out)
{
    const effect_row *row;
    for (int i = 0; (row = vgdl_effect_row(i)); i++) {
        vgdl_buffer_printf(out, "- **%s**. %s%s%s\n", row->name, row->help,
                           row->traits & NEEDS_B ? " Needs B." : "",
                           row->traits & EFFECT_DECIDES_PAY ? " Pays only when it succeeds." : "");
        write_items(out, row->params[0]);
        write_items(out, row->params[1]);
    }
}

char *vgdl_reference(void)
{
    vgdl_buffer out = {0};
    vgdl_buffer_puts(&out, "# VGDL reference\n\n"
                           "`gvg reference` prints this page from the engine's own tables.\n"
                           "[language.md](language.md) explains the files and the order of a "
                           "tick.\n\n## The game line\n");
    write_table(&out, "`BasicGame` takes:", vgdl_game_rows);
    vgdl_buffer_puts(&out, "\n## Sprites\n");
    write_table(&out, "Every class takes:", vgdl_sprite_rows);
    vgdl_buffer_puts(&out, "\n### Classes\n\n");
    write_classes(&out, false);
    vgdl_buffer_puts(&out, "\n### Avatars\n\n");
    write_classes(&out, true);
    vgdl_buffer_puts(&out, "\n## Effects\n");
    write_table(&out,
                "In `A B > effect`, the effect acts on A. Every effect takes:", vgdl_effect_rows);
    write_table(&out, "A `TIME` rule also takes:", vgdl_timer_rows);
    vgdl_buffer_puts(&out, "\nAn effect that needs B does nothing in an `EOS` or `TIME` rule.\n\n");
    write_effects(&out);
    vgdl_buffer_puts(&out, "\n## Terminations\n");
    write_table(&out, "Every termination takes:", vgdl_termination_rows);
    vgdl_buffer_puts(&out, "\n");
    for (const termination_row *row = vgdl_terminations; row->name; row++) {
        vgdl_buffer_printf(&out, "- **%s**. %s\n", row->name, row->help);
        write_items(&out, row->params);
    }
    return vgdl_buffer_take(&out);
}
