/* A check's verdicts, as every report words them. */
#ifndef GVG_FRAMEWORK_REPORTS_VERDICTS_H
#define GVG_FRAMEWORK_REPORTS_VERDICTS_H

#include "framework/check/check.h"

enum { GVG_REPORTED_VERDICTS = GVG_FEASIBLE + 1 };

/* "yes", "no" or "unknown" */
static inline const char *gvg_reported_answer(const gvg_check *check, gvg_verdict verdict)
{
    const gvg_answer answers[GVG_REPORTED_VERDICTS] = {
        [GVG_VALID] = check->valid ? GVG_YES : GVG_NO,
        [GVG_WINNABLE] = check->winnable,
        [GVG_PLAYABLE] = check->playable,
        [GVG_FEASIBLE] = check->feasible ? GVG_YES : GVG_NO,
    };
    return gvg_answer_name(answers[verdict]);
}

#endif
