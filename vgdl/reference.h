#ifndef VGDL_REFERENCE_H
#define VGDL_REFERENCE_H

/* Every sprite class, effect, termination and parameter, as Markdown made from the tables that the
 * engine itself runs on. The caller frees it; NULL when out of memory. */
char *vgdl_reference(void);

#endif
