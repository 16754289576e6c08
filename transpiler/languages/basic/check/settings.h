/* What holds at each statement because of the statements that ran before it: the types that DEFINT
 * and its kin gave the letters, and the error handler that is set. */
#ifndef BASIC_CHECK_SETTINGS_H
#define BASIC_CHECK_SETTINGS_H

#include "languages/basic/syntax.h"

typedef struct {
    uint32_t letters[TYPE_COUNT]; /* for each type, a bit for each letter that may have it */
    bool may_resume;              /* an error here may be followed by RESUME or RESUME NEXT */
} Settings;

typedef struct {
    Features features;
    Map by_offset; /* of a statement as written, to its index in `settings` */
    Map by_callee; /* the same for a DEF function's name, without its suffix */
    VEC(Settings) settings;
    bool reaches_chain;
    Settings at_chain; /* all that may hold at one */
} SettingsSurvey;

/* Needs a linked program. */
const SettingsSurvey *survey_settings(Program *program);
/* NULL if the survey did not reach a statement there. */
const Settings *settings_at(const SettingsSurvey *survey, size_t offset);

/* All that may hold where it is called; NULL if the survey reached no call. */
const Settings *settings_at_calls(const SettingsSurvey *survey, const Function *function);

/* As the program starts. */
Settings first_settings(const Program *program);

#endif
