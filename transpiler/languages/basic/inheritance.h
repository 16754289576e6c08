/* What a program that chained to this one has to say about its translation. */
#ifndef BASIC_INHERITANCE_H
#define BASIC_INHERITANCE_H

#include "basalt.h"
#include "base/text.h"
#include "languages/basic/profile.h"
#include "runtime/basic/chain.h"

/* Of the next program, unless a setting names another. */
#define USUAL_CHAINED_DIALECT "gwbasic"

BasicBytes inheritance_of(const BasaltOptions *options);

/* The options with the settings that were handed over, which live as long as the handover. */
BasaltOptions inherited_options(const BasaltOptions *options);

/* The text that this program's lines are merged into; empty if there is none. */
Slice inherited_listing(const BasaltOptions *options);

/* These give the usual values if nothing was handed over. */
BasicStart inherited_start(const BasaltOptions *options);
BasicMerge inherited_merge(const BasaltOptions *options);

#endif
