#ifndef GVG_CLI_CHECK_TEXT_H
#define GVG_CLI_CHECK_TEXT_H

#include "framework/check/check.h"

/* What `gvg check` tells people about a level that it has checked, and about all of them. */
void cli_print_check(const gvg_checked_level *level);
void cli_print_check_totals(const gvg_checked_level *levels, int count, unsigned stages);

#endif
