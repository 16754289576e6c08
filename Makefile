# make              builds build/basalt, build/dib and the two libraries
# make setup        installs the system packages that are missing; goals after it wait for it
# make demo         runs a sample
# tests/tests.mk has test, lint, bench and fuzz.
# tools/packaging/packaging.mk has install, uninstall, dist and deb.

BUILD ?= build
OBJCOPY ?= objcopy

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES = -I. -Itranspiler -Itranspiler/include -Iruntime/include
ALL_CFLAGS = -std=c11 -D_DEFAULT_SOURCE -ffp-contract=off $(WARNINGS) $(WERROR) $(INCLUDES) \
             $(CPPFLAGS) $(CFLAGS)
LIBS = $(LIBTCC) -lmpfr -lgmp -lm -ldl -pthread

# A recipe shows the name of what it makes; with V=1 its commands, and with -s nothing.
HIDE = $(if $(V),,@)
SHOW = $(HIDE)$(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,echo '  $@'; )

find = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

RUNTIME_TEXT := $(call find,runtime,*.[ch])
# runtime/board is only text: it replaces runtime/core in freestanding C.
RUNTIME_SOURCES := $(filter-out runtime/board/%,$(filter %.c,$(RUNTIME_TEXT)))
# What `basalt build` links into programs. It has flags of its own, as CFLAGS may name a sanitizer.
PRECOMPILED := $(call objects,$(addprefix precompiled/,$(RUNTIME_SOURCES)))
PRECOMPILED_CFLAGS ?= -O3 -g -fno-math-errno -fno-trapping-math -ffunction-sections -fdata-sections
ifeq ($(origin CFLAGS),undefined)
CFLAGS = -O2 -g
RUNTIME := $(PRECOMPILED)
else
RUNTIME := $(call objects,$(RUNTIME_SOURCES))
endif
# A folder changes when a file in it is removed or renamed.
RUNTIME_FOLDERS := $(sort $(dir $(RUNTIME_TEXT)))
COMMAND := $(call objects,$(wildcard transpiler/cli/*.c))
TABULATE := $(call objects,tools/tabulate.c transpiler/c/scan.c transpiler/backend/sharing.c \
                           $(addprefix transpiler/base/,arena.c map.c text.c))
TABLES := $(addprefix $(BUILD)/tables/,files.o symbols.o names.o)
TRANSPILER := $(filter-out $(COMMAND),$(call objects,$(call find,transpiler,*.c)))
LIBRARIES := $(BUILD)/libbasalt.a $(BUILD)/libbasalt-runtime.a

# One goal at a time can use every processor; goals like `clean all` must keep their order.
ifeq ($(MAKELEVEL)$(word 2,$(filter-out setup,$(MAKECMDGOALS))),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

.PHONY: all setup demo clean look-again
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/basalt $(BUILD)/dib $(LIBRARIES)

demo: $(BUILD)/basalt
	$(BUILD)/basalt samples/basic/demo.bas

clean:
	rm -rf $(BUILD)

# ---- System packages. Only recipes look for them, so `setup` can come first. ----

PACKAGES = CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' tools/packaging/packages

setup:
	@$(PACKAGES) install

$(BUILD)/packages-to-build $(BUILD)/packages-to-test: $(BUILD)/packages-to-%:
	@$(PACKAGES) check-$*
	@mkdir -p $(@D) && touch $@

# libtcc is optional. The file holds "-ltcc" or nothing; while it is empty, each make looks again.
LIBTCC = $(file <$(BUILD)/libtcc-flag)
$(BUILD)/libtcc-flag: $(if $(LIBTCC),,look-again) | $(BUILD)/packages-to-build
	@$(PACKAGES) find-libtcc $@

LIBTCC_USERS := $(call objects,$(addprefix transpiler/backend/,image.c executable.c))
$(LIBTCC_USERS): $(BUILD)/libtcc-flag
$(LIBTCC_USERS): ALL_CFLAGS += $(if $(LIBTCC),,-DWITHOUT_LIBTCC)

ifneq ($(filter setup,$(MAKECMDGOALS)),)
$(BUILD)/packages-to-build $(BUILD)/packages-to-test $(filter-out setup,$(MAKECMDGOALS)): | setup
endif

# ---- The command and the libraries ----

define COMPILE
@mkdir -p $(@D)
$(SHOW)$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<
endef

$(BUILD)/%.o: %.c | $(BUILD)/packages-to-build
	$(COMPILE)

$(PRECOMPILED): private override CFLAGS = $(PRECOMPILED_CFLAGS)
$(BUILD)/precompiled/%.o: $(BUILD)/precompiled/%.c
	$(COMPILE)

# See transpiler/backend/sharing.h.
$(BUILD)/precompiled/%.c: %.c $(BUILD)/tabulate
	@mkdir -p $(@D)
	$(HIDE)$(BUILD)/tabulate aliases $< >$@

# Loading MPFR and GMP would slow every start, so they are linked in where that works.
STATIC_LIBS = $(subst -lmpfr -lgmp,-l:libmpfr.a -l:libgmp.a,$(LIBS))
$(BUILD)/basalt: $(COMMAND) $(BUILD)/tables/archive.o $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(SHOW)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(STATIC_LIBS) 2>/dev/null || \
	    $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/dib: | $(BUILD)/basalt
	$(SHOW)ln -sf basalt $@

# One object, libtcc included, in which only the functions of basalt.h stay global. A host is then
# free to use any other name; libtcc alone would take `next`, `file` and `load`.
$(BUILD)/libbasalt.a: $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(SHOW)$(CC) $(filter -L%,$(LDFLAGS)) -r -nostdlib -o $(@:.a=.o) $^ $(LIBTCC)
	$(HIDE)$(OBJCOPY) $(@:.a=.o) \
	    $$(sed -n 's/^[^ /].*\(basalt_[a-z_]*\)(.*/-G \1/p' transpiler/include/basalt.h)
	$(HIDE)rm -f $@ && $(AR) qcs $@ $(@:.a=.o)

$(BUILD)/libbasalt-runtime.a: $(RUNTIME) $(RUNTIME_FOLDERS)
	$(SHOW)rm -f $@ && $(AR) qcs $@ $(RUNTIME)

# ---- The tables that are built into basalt: see tools/tabulate.c ----

$(BUILD)/tabulate: $(TABULATE)
	@mkdir -p $(BUILD)/tables
	$(SHOW)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/tables/files.c: $(BUILD)/tabulate $(RUNTIME_TEXT) $(RUNTIME_FOLDERS)
	$(SHOW)$< files $(RUNTIME_TEXT) >$@

$(BUILD)/tables/archive.c: $(BUILD)/tabulate $(PRECOMPILED) $(RUNTIME_FOLDERS)
	$(SHOW)rm -f $(@:.c=.a) && $(AR) qcs $(@:.c=.a) $(PRECOMPILED)
	$(HIDE)$(OBJCOPY) --strip-debug $(@:.c=.a) && $< archive <$(@:.c=.a) >$@

$(BUILD)/tables/symbols.c: $(BUILD)/tabulate $(RUNTIME) $(RUNTIME_FOLDERS)
	$(SHOW)nm -P $(RUNTIME) | LC_ALL=C sort | $< symbols >$@

$(BUILD)/tables/names.c: $(BUILD)/tabulate tools/system_headers.h
	$(SHOW)$(CC) -std=gnu11 -D_DEFAULT_SOURCE -D_ISOC2X_SOURCE $(CPPFLAGS) -E -dD -P $(word 2,$^) | \
	    $< names >$@

$(BUILD)/tables/%.o: $(BUILD)/tables/%.c
	$(SHOW)$(CC) $(ALL_CFLAGS) -Wno-overlength-strings -c -o $@ $<

include tests/tests.mk
include tools/packaging/packaging.mk

$(UNIT_SUPPORT) $(UNIT_TESTS:=.o): | $(BUILD)/packages-to-test

-include $(if $(wildcard $(BUILD)),$(call find,$(BUILD),*.d))
