/* The half of `gvg play` in which you play. */
#ifndef GVG_CLI_PLAY_BROWSER_H
#define GVG_CLI_PLAY_BROWSER_H

#include "framework/cli/cli.h"

/* Serves the level until Ctrl-C, and returns the exit status. It reads the options record, seed,
 * sprites, host, port, watch and no-open. */
int cli_play_in_browser(const cli_args *args, const vgdl_level *level);

#endif
