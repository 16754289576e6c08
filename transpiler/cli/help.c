#include "cli/help.h"

#include "runtime/basic/wording.h"

#define DARTMOUTH_OPTIONS                                         \
    "  -b                    arrays start at 1, not 0\n"          \
    "  -c                    go on after errors that allow it\n"  \
    "  -d                    print each line before it runs\n"    \
    "  -l                    list the error codes\n"              \
    "  -t                    report the time that the run took\n" \
    "  -x                    turn on the extended features\n"     \
    "  -z                    print numbers below 1E-10 as zero\n"

#define INFORMATION_OPTIONS                                 \
    "  -h, --help            print this help\n"             \
    "  -v, --version         print the version\n"           \
    "  --conditions          print the terms for copying\n" \
    "  --warranty            print the terms of warranty\n"

static const char basalt_usage[] =
    "Usage: basalt [run] [options] FILE [ARG...]   translate and run in memory\n"
    "       basalt emit  [options] FILE [-o OUT.c] write C\n"
    "       basalt build [options] FILE [-o EXE]   make an optimised executable\n"
    "       basalt check [options] FILE...         only report errors\n"
    "       basalt list  [options] FILE [-o OUT]   print a BASIC program as text\n"
    "\n"
    "Translates BASIC, DUMBBASIC, tinyscript and NLab to C. FILE may be - for\n"
    "standard input. For run, whatever follows FILE goes to the program.\n"
    "\n"
    "Options:\n"
    "  --dialect NAME        basic, dartmouth, dartmouth4, ecma55, msbasic, gwbasic,\n"
    "                        db12, db14, tinyscript or nlab (default: by extension\n"
    "                        or content)\n"
    "  -o, --output FILE     where emit, build or list writes\n"
    "  -O                    run through the system's C compiler, with a cache\n"
    "  --seed N              the same random numbers on every run\n"
    "  --standalone          one C file that carries the runtime parts it uses\n"
    "  --plain               no source line numbers: errors name the C file's own\n"
    "  --annotate            put each source line above its C\n"
    "  -g                    add #line, so that a debugger shows the source\n"
    "  --unstructured        BASIC: keep every jump, variable and check as written\n"
    "  --screenshot FILE     GW-BASIC, NLab: save the last picture as a PNG file\n"
    "  --view                NLab: draw arrays in the terminal\n" INFORMATION_OPTIONS "\n"
    "Dartmouth BASIC:\n" DARTMOUTH_OPTIONS "\n"
    "GW-BASIC:\n"
    "  --codepage N          of a source that is not UTF-8 (default: 437)\n"
    "  --pace[=N]            run N statements a second (default: 1000, as a PC did)\n"
    "  --printer FILE        where LPRINT goes (default: printer.txt)\n"
    "\n"
    "tinyscript:\n"
    "  --builtin NAME/ARITY  declare a C function over int32_t\n"
    "  --operator SYMBOL:LEVEL:NAME\n"
    "                        declare a binary operator at level 1 to 4\n"
    "  --link FILE           a .c, .o or .a file that defines them\n"
    "  --freestanding        emit C that needs no C library and no heap\n"
    "\n"
    "build and -O use $CC, $CFLAGS and $LDFLAGS. The exit status is 1 for a faulty\n"
    "program (in Dartmouth BASIC, 100 plus the error's code), and 2 for a wrong\n"
    "command line or a file that cannot be read or written.\n";

static const char dib_usage[] =
    "Usage: dib [options] FILE\n"
    "\n"
    "Runs a program in Dartmouth BASIC. $DIB_OPTIONS may hold default options.\n"
    "\n"
    "Options:\n" DARTMOUTH_OPTIONS INFORMATION_OPTIONS;

static const char conditions[] =
    "MIT License\n"
    "\n"
    "Copyright (c) 2026 The basalt authors\n"
    "\n"
    "Permission is hereby granted, free of charge, to any person obtaining a copy\n"
    "of this software and associated documentation files (the \"Software\"), to deal\n"
    "in the Software without restriction, including without limitation the rights\n"
    "to use, copy, modify, merge, publish, distribute, sublicense, and/or sell\n"
    "copies of the Software, and to permit persons to whom the Software is\n"
    "furnished to do so, subject to the following conditions:\n"
    "\n"
    "The above copyright notice and this permission notice shall be included in all\n"
    "copies or substantial portions of the Software.\n";

static const char warranty[] =
    "THE SOFTWARE IS PROVIDED \"AS IS\", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR\n"
    "IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,\n"
    "FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE\n"
    "AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER\n"
    "LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,\n"
    "OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE\n"
    "SOFTWARE.\n";

static const char *error_list(Arena *arena) {
    enum { LAST_CODE = 41 };
    Buffer list = {.arena = arena};
    for (int code = 0; code <= LAST_CODE; code++) {
        const char *text =
            basic_error_text(WORDING_DARTMOUTH, (BasicErrorNumbers){.dartmouth = code});
        if (text)
            buffer_format(&list, "%2d  %s\n", code, text);
    }
    return buffer_text(&list);
}

const char *help_text(const Request *request) {
    switch (request->command) {
    case COMMAND_VERSION:
        return request->is_dib ? "dib (basalt) " BASALT_VERSION "\n"
                               : "basalt " BASALT_VERSION "\n";
    case COMMAND_LIST_ERRORS: return error_list(request->arena);
    case COMMAND_CONDITIONS: return conditions;
    case COMMAND_WARRANTY: return warranty;
    default: return request->is_dib ? dib_usage : basalt_usage;
    }
}
