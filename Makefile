# make              builds build/basalt, build/dib and the two libraries
# make setup        installs the system packages that are missing; goals after it wait for it
# make demo         runs a sample
# tests/tests.mk has test, lint, bench and fuzz.
# tools/packaging/packaging.mk has install, uninstall, dist and deb.

BUILD ?= build
OBJCOPY ?= objcopy
ifeq ($(origin CFLAGS),undefined)
CFLAGS = -O2 -g
# As in `basalt build`, so that a run in memory gets the same kernels.
$(BUILD)/runtime/%.o: CFLAGS += -O3 -fno-math-errno -fno-trapping-math
endif
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES = -I. -Itranspiler -Itranspiler/include -Iruntime/include
ALL_CFLAGS = -std=c11 -D_DEFAULT_SOURCE -ffp-contract=off $(WARNINGS) $(WERROR) $(INCLUDES) \
             $(CPPFLAGS) $(CFLAGS)
LIBS = -ltcc -lmpfr -lgmp -lm -ldl -pthread

# A recipe shows the name of what it makes; with V=1 its commands, and with -s nothing.
HIDE = $(if $(V),,@)
SHOW = $(HIDE)$(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,echo '  $@'; )

find = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

RUNTIME_TEXT := $(call find,runtime,*.[ch])
# runtime/board is only text: it replaces runtime/core in freestanding C.
RUNTIME := $(call objects,$(filter-out runtime/board/%,$(filter %.c,$(RUNTIME_TEXT))))
# A folder changes when a file in it is removed or renamed.
RUNTIME_FOLDERS := $(sort $(dir $(RUNTIME_TEXT)))
COMMAND := $(call objects,$(wildcard transpiler/cli/*.c))
TABULATE := $(call objects,tools/tabulate.c transpiler/c/scan.c \
                           transpiler/base/arena.c transpiler/base/text.c)
TABLES := $(addprefix $(BUILD)/tables/,files.o symbols.o names.o)
TRANSPILER := $(filter-out $(COMMAND),$(call objects,$(call find,transpiler,*.c)))
LIBRARIES := $(BUILD)/libbasalt.a $(BUILD)/libbasalt-runtime.a

# One goal at a time can use every processor; goals like `clean all` must keep their order.
ifeq ($(MAKELEVEL)$(word 2,$(filter-out setup,$(MAKECMDGOALS))),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

.PHONY: all setup demo clean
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

ifneq ($(filter setup,$(MAKECMDGOALS)),)
$(BUILD)/packages-to-build $(BUILD)/packages-to-test $(filter-out setup,$(MAKECMDGOALS)): | setup
endif

# ---- The command and the libraries ----

$(BUILD)/%.o: %.c | $(BUILD)/packages-to-build
	@mkdir -p $(@D)
	$(SHOW)$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

# Loading MPFR and GMP would slow every start, so they are linked in where that works.
STATIC_LIBS = $(subst -lmpfr -lgmp,-l:libmpfr.a -l:libgmp.a,$(LIBS))
$(BUILD)/basalt: $(COMMAND) $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(SHOW)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(STATIC_LIBS) 2>/dev/null || \
	    $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/dib: | $(BUILD)/basalt
	$(SHOW)ln -sf basalt $@

# One object, libtcc included, in which only the functions of basalt.h stay global. A host is then
# free to use any other name; libtcc alone would take `next`, `file` and `load`.
$(BUILD)/libbasalt.a: $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(SHOW)$(CC) $(filter -L%,$(LDFLAGS)) -r -nostdlib -o $(@:.a=.o) $^ -ltcc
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

$(BUILD)/tables/symbols.c: $(BUILD)/tabulate $(RUNTIME) $(RUNTIME_FOLDERS)
	$(SHOW)nm -P $(RUNTIME) | LC_ALL=C sort | $< symbols >$@

$(BUILD)/tables/names.c: $(BUILD)/tabulate tools/system_headers.h
	$(SHOW)$(CC) -std=gnu11 -D_DEFAULT_SOURCE $(CPPFLAGS) -E -dD -P $(word 2,$^) | $< names >$@

$(BUILD)/tables/%.o: $(BUILD)/tables/%.c
	$(SHOW)$(CC) $(ALL_CFLAGS) -Wno-overlength-strings -c -o $@ $<

include tests/tests.mk
include tools/packaging/packaging.mk

$(UNIT_SUPPORT) $(UNIT_TESTS:=.o): | $(BUILD)/packages-to-test

-include $(if $(wildcard $(BUILD)),$(call find,$(BUILD),*.d))
