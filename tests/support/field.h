/* A store with entries and levels, as a finished run leaves it. Failures abort. */
#ifndef GVG_TESTS_FIELD_H
#define GVG_TESTS_FIELD_H

#include "judging/store/store.h"

/* Games are "game1", ... and entries "entry1", ..., with those numbers as ids. No text in it is
 * a real game or level. */
gvg_store *field_open(const char *path, int games, int entries, int levels);

void field_run(gvg_store *store, const char *sql);
int64_t field_count(gvg_store *store, const char *sql);

#endif
