#include "driver/surroundings.h"

Surroundings surroundings_enter(void) {
    Surroundings hosts = {0};
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain)
        hosts.locale = uselocale(plain);
    fegetenv(&hosts.floating_point);
    fesetenv(FE_DFL_ENV);
    return hosts;
}

void surroundings_restore(const Surroundings *hosts) {
    fesetenv(&hosts->floating_point);
    if (hosts->locale)
        freelocale(uselocale(hosts->locale));
}
