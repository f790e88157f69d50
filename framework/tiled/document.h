/* Tiled's XML files: elements, attributes and the numbers in a layer. */
#ifndef GVG_FRAMEWORK_TILED_DOCUMENT_H
#define GVG_FRAMEWORK_TILED_DOCUMENT_H

#include "vgdl/util/error.h"

#include <libxml/tree.h>
#include <stdint.h>

/* The root must be called `root`. The caller frees the document with xmlFreeDoc. */
xmlDoc *gvg_tmx_load(const char *path, const char *root, vgdl_error *err);

const char *gvg_tmx_path(const xmlNode *node);
/* Fills err with "path:line: message" and returns false. */
bool gvg_tmx_fail(const xmlNode *node, vgdl_error *err, const char *format, ...) VGDL_PRINTF(3, 4);

bool gvg_tmx_is(const xmlNode *node, const char *name);
/* The first child of that name, or NULL. */
const xmlNode *gvg_tmx_child(const xmlNode *node, const char *name);
/* These give "" for what is absent. The text belongs to the document. */
const char *gvg_tmx_attribute(const xmlNode *node, const char *name);
const char *gvg_tmx_property(const xmlNode *node, const char *name);
/* An attribute that must be there, and a whole number from 0 to 2^32 - 1. */
bool gvg_tmx_number(const xmlNode *node, const char *name, uint32_t *number, vgdl_error *err);

/* Reads exactly `count` tile numbers, with their flags, from a layer in any encoding. */
bool gvg_tmx_tiles(const xmlNode *layer, uint32_t *tiles, size_t count, vgdl_error *err);

#endif
