/* Tells from a file's bytes what code it is and whether it can run here. Runs none of it. */
#ifndef GVG_HOST_CODE_H
#define GVG_HOST_CODE_H

#include "framework/host/wire.h"

/* An ELF file or a script. */
bool gvg_code_is_recognised(const char *bytes, size_t size);

/* Sets the duty and, for a library, the offered libraries that it needs. `bytes` is followed by a
 * NUL. When `confined`, it may use only what a confined entry can reach. */
bool gvg_code_inspect(const char *bytes, size_t size, bool confined, gvg_duty *duty,
                      unsigned *libraries, vgdl_error *why);

#endif
