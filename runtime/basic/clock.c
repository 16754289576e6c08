/* DATE$, TIME$ and TIMER, on a clock that the program may have moved. */
#include <stdio.h>
#include <string.h>

#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"
#include "runtime/basic/system.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/run.h"

enum { DAY = 86400, FIRST_YEAR = 1980, LAST_YEAR = 2099 };

static struct {
    int64_t ahead; /* of the system's, in seconds */
    double start;  /* of TI, or 0 before its first use */
} own_clock;

static int days_in_month(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 && year % 4 == 0 && (year % 100 || year % 400 == 0));
}

/* Since 1970 began. */
static int64_t seconds_at(BasaltLocalTime time) {
    int64_t days = time.day - 1;
    for (int year = 1970; year < time.year; year++)
        days += 337 + days_in_month(year, 2);
    for (int month = 1; month < time.month; month++)
        days += days_in_month(time.year, month);
    return days * DAY + time.hour * 3600 + time.minute * 60 + time.second;
}

static BasaltLocalTime own_time(void) {
    BasaltLocalTime now = basalt_local_time();
    if (!own_clock.ahead)
        return now;
    int64_t seconds = seconds_at(now) + own_clock.ahead, days = seconds / DAY;
    int today = (int)(seconds % DAY);
    now = (BasaltLocalTime){1970, 1, 1, today / 3600, today / 60 % 60, today % 60, now.hundredths};
    while (days >= days_in_month(now.year, now.month)) {
        days -= days_in_month(now.year, now.month);
        now.year += now.month / 12;
        now.month = now.month % 12 + 1;
    }
    now.day += (int)days;
    return now;
}

static void forget_own_clock(void) {
    memset(&own_clock, 0, sizeof own_clock);
}

static void save_own_clock(void) {
    basic_pass_on("clock", &own_clock, sizeof own_clock);
}

static void keep_own_clock(void) {
    basalt_at_finish(forget_own_clock);
    basic_at_handover(save_own_clock);
}

void basic_inherit_clock(void) {
    if (basic_inherit("clock", &own_clock, sizeof own_clock))
        keep_own_clock();
}

static void move_clock(BasaltLocalTime from, BasaltLocalTime to) {
    own_clock.ahead += seconds_at(to) - seconds_at(from);
    keep_own_clock();
}

float basic_seconds_today(void) {
    BasaltLocalTime now = own_time();
    return (float)(now.hour * 3600 + now.minute * 60 + now.second) + (float)now.hundredths / 100;
}

static const char *three_numbers(const char *format, int first, int second, int third) {
    char text[40];
    snprintf(text, sizeof text, format, first, second, third);
    return basic_copy_temporary(basic_measure(text), BASIC_NO_LINE);
}

const char *basic_date(void) {
    BasaltLocalTime now = own_time();
    return three_numbers("%02d-%02d-%04d", now.month, now.day, now.year);
}

const char *basic_time(void) {
    BasaltLocalTime now = own_time();
    return three_numbers("%02d:%02d:%02d", now.hour, now.minute, now.second);
}

/* Reads up to three numbers, and returns their count; 0 if anything else is there. */
static int scan_clock_fields(const char *string, const char *separators, int fields[3]) {
    const char *at = string ? string + strspn(string, " ") : "";
    int count = 0;
    for (bool more = true; more; at += more) {
        size_t digits = strspn(at, "0123456789");
        if (count == 3 || digits < 1 || digits > 4)
            return 0;
        for (fields[count] = 0; digits--; at++)
            fields[count] = 10 * fields[count] + *at - '0';
        count++;
        more = *at && strchr(separators, *at);
    }
    count = at[strspn(at, " ")] ? 0 : count;
    basic_consume(string);
    return count;
}

void basic_set_date(const char *text, int line) {
    int fields[3] = {0}, count = scan_clock_fields(text, "-/", fields);
    BasaltLocalTime now = own_time(), wanted = now;
    wanted.month = fields[0];
    wanted.day = fields[1];
    wanted.year = fields[2] + (fields[2] < 78 ? 2000 : fields[2] < 100 ? 1900 : 0);
    if (count != 3 || wanted.year < FIRST_YEAR || wanted.year > LAST_YEAR || wanted.month < 1 ||
        wanted.month > 12 || wanted.day < 1 ||
        wanted.day > days_in_month(wanted.year, wanted.month))
        basic_fail(BASIC_BAD_ARGUMENT, line, "DATE$ takes MM-DD-YYYY, from 1980 to 2099");
    move_clock(now, wanted);
}

void basic_set_time(const char *text, int line) {
    int fields[3] = {0};
    if (!scan_clock_fields(text, ":.", fields) || fields[0] > 23 || fields[1] > 59 ||
        fields[2] > 59)
        basic_fail(BASIC_BAD_ARGUMENT, line, "TIME$ takes HH, HH:MM or HH:MM:SS");
    BasaltLocalTime now = own_time();
    move_clock(now,
               (BasaltLocalTime){now.year, now.month, now.day, fields[0], fields[1], fields[2], 0});
}

float basic_jiffies(void) {
    double now = basalt_monotonic_seconds();
    if (!own_clock.start) {
        own_clock.start = now;
        keep_own_clock();
    }
    return (float)floor(fmod(now - own_clock.start, DAY) * 60);
}

void basic_set_jiffy_time(const char *text, int line) {
    enum { DIGITS = 6 };
    int parts[3] = {0};
    if (!text || strspn(text, "0123456789") != DIGITS || text[DIGITS])
        basic_fail(BASIC_BAD_ARGUMENT, line, "TI$ takes HHMMSS");
    for (size_t i = 0; i < DIGITS; i++)
        parts[i / 2] = 10 * parts[i / 2] + text[i] - '0';
    basic_consume(text);
    own_clock.start = basalt_monotonic_seconds() - (parts[0] * 3600 + parts[1] * 60 + parts[2]);
    keep_own_clock();
}

const char *basic_jiffy_time(void) {
    int seconds = (int)basic_jiffies() / 60;
    return three_numbers("%02d%02d%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
}
