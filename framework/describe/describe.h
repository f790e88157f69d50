/* A game's description and analysis as data: what generators get, for people and for programs in
 * other languages. docs/analysis.md lists the keys. */
#ifndef GVG_DESCRIBE_H
#define GVG_DESCRIBE_H

#include "vgdl/analysis/analysis.h"

#include <jansson.h>

/* NULL when out of memory. */
json_t *gvg_describe_json(const vgdl_analysis *analysis);
/* The same content as an XML document, which the caller frees. */
char *gvg_describe_xml(const vgdl_analysis *analysis, vgdl_error *err);

#endif
