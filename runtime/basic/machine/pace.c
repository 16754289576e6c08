/* --pace. */
#include <basalt/basic_machine.h>

#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/run.h"

/* A sleep is worth taking only so far ahead. A program that has fallen further behind than the
 * other figure was waiting for something, and does not race to catch up. */
static const double pace_lead = 0.002, pace_lag = 0.05;

static double seconds_for_statement, statement_is_due;

static void forget_pace(void) {
    seconds_for_statement = statement_is_due = 0;
}

void basic_set_pace(double statements_a_second) {
    seconds_for_statement = statements_a_second > 0 ? 1 / statements_a_second : 0;
    basalt_at_finish(forget_pace);
}

void basic_pace(void) {
    double now = basalt_monotonic_seconds();
    if (statement_is_due < now - pace_lag)
        statement_is_due = now;
    if (statement_is_due > now + pace_lead) {
        basalt_flush();
        basalt_sleep(statement_is_due - now);
    }
    statement_is_due += seconds_for_statement;
}
