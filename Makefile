BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES = -Itranspiler -Iruntime -Iruntime/include
ALL_CFLAGS = -std=c11 -D_DEFAULT_SOURCE -ffp-contract=off $(WARNINGS) $(WERROR) $(INCLUDES) $(CFLAGS)
LIBS = -ltcc -lmpfr -lgmp -lm -ldl -pthread

find = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

RUNTIME_TEXT := $(call find,runtime,*.[ch])
RUNTIME := $(call objects,$(filter %.c,$(RUNTIME_TEXT)))
COMMAND := $(call objects,transpiler/main.c $(wildcard transpiler/cli/*.c))
TABULATE := $(call objects,transpiler/tools/tabulate.c transpiler/c/scan.c \
                           transpiler/base/arena.c transpiler/base/text.c)
TABLES := $(addprefix $(BUILD)/tables/,files.o symbols.o names.o)
TRANSPILER := $(filter-out $(COMMAND) $(BUILD)/transpiler/tools/%,$(call objects,$(call find,transpiler,*.c)))

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/basalt $(BUILD)/dib

$(BUILD)/dib: | $(BUILD)/basalt
	ln -sf basalt $@

$(BUILD)/basalt: $(COMMAND) $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/tabulate: $(TABULATE)
	@mkdir -p $(BUILD)/tables
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/tables/files.c: $(BUILD)/tabulate $(RUNTIME_TEXT)
	$< files $(RUNTIME_TEXT) >$@

$(BUILD)/tables/symbols.c: $(BUILD)/tabulate $(RUNTIME) Makefile
	nm -P $(RUNTIME) | LC_ALL=C sort | $< symbols >$@

$(BUILD)/tables/names.c: $(BUILD)/tabulate transpiler/tools/system_headers.h
	$(CC) -std=gnu11 -D_DEFAULT_SOURCE -E -dD -P transpiler/tools/system_headers.h | $< names >$@

$(BUILD)/tables/%.o: $(BUILD)/tables/%.c
	$(CC) $(ALL_CFLAGS) -Wno-overlength-strings -c -o $@ $<

include tests/tests.mk

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
