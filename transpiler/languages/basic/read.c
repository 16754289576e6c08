/* What a name means depends on the DEFINTs that have run, and how a statement is translated on the
 * traps that are set. A program that has either is read once for its flow of control alone, and
 * then again with what that shows. */
#include "languages/basic/read.h"

#include "languages/basic/check/check.h"
#include "languages/basic/check/settings.h"
#include "languages/basic/parse/lines.h"
#include "languages/basic/parse/parser.h"

static Program *parse_in(const Reader *reader, const Profile *profile, ParseRequest request) {
    Program *program = NEW(reader->translation->arena, Program);
    *program = (Program){.arena = reader->translation->arena,
                         .source = reader->translation->source,
                         .options = reader->options,
                         .profile = profile};
    request.keywords = reader->keywords;
    read_lines(program);
    parse_program(program, request);
    return program;
}

Program *read_program(const Reader *reader, const Profile *profile) {
    Program *program = parse_in(reader, profile, (ParseRequest){0});
    if (program->features & NEEDS_SURVEY) {
        Program *outline = parse_in(reader, profile, (ParseRequest){.ignores_types = true});
        link_program(outline);
        program = parse_in(reader, profile, (ParseRequest){.survey = survey_settings(outline)});
    }
    check_program(program);
    return program;
}

Program *read_faultless_program(const Reader *reader, const Profile *profile) {
    Program *program = parse_in(reader, profile, (ParseRequest){.stops_at_fault = true});
    if (!program->faults.count)
        check_program(program);
    return program->faults.count ? NULL : program;
}
