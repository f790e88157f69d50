/* What the commands that run generators share. */
#ifndef GVG_CLI_GENERATING_H
#define GVG_CLI_GENERATING_H

#include "framework/host/host.h"

/* Reads --size. */
bool cli_read_size(const char *text, gvg_host_options *options, vgdl_error *err);

/* Makes a file's folder before the run, so that a long one is not lost to a mistyped path. */
bool cli_prepare_file(const char *path, vgdl_error *err);

#endif
