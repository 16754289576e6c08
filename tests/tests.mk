# The tests, linters, benchmarks and fuzzers. docs/testing.md describes them.

PYTHON = BUILD=$(BUILD) python3 -B

RUNNER = $(PYTHON) tests/runner $(SLOWEST:%=--slowest %)

.PHONY: test quick portable golden bench fuzz lint lint-format lint-scripts format

# ---- make test, make quick, make portable [ONLY='words'] [SLOWEST=10] ----

# With ONLY, just the Check programs that it picks are built.
UNIT_SOURCES := $(wildcard tests/unit/*/*_test.c)
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(if $(ONLY),$(foreach source,$(UNIT_SOURCES),\
    $(foreach word,$(ONLY),$(if $(findstring $(word),$(source)),$(source)))),$(UNIT_SOURCES)))
UNIT_SUPPORT := $(call objects,$(filter-out %_test.c,$(call find,tests/unit,*.c)))

$(BUILD)/tests/unit/%_test: $(BUILD)/tests/unit/%_test.o $(UNIT_SUPPORT) $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(SHOW)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $$(pkg-config --libs check)

test: all $(UNIT_TESTS)
	@$(RUNNER) $(ONLY)

quick: $(BUILD)/basalt $(UNIT_TESTS)
	@$(RUNNER) --suite quick $(ONLY)

# Wine's services are started ahead, or they would keep the first test's pipes open.
portable: export PATH := $(PATH):/usr/lib/wine
portable: export WINEPREFIX = $(abspath $(BUILD)/wine)
portable: export WINEDEBUG = -all
portable: $(BUILD)/basalt
	@if command -v wine64 >/dev/null; then \
	    mkdir -p "$$WINEPREFIX" && trap 'wineserver -k' EXIT && wineserver -p && \
	    wine64 wineboot >$(BUILD)/wine.log 2>&1; \
	fi; $(RUNNER) --suite portable $(ONLY)

golden: $(BUILD)/basalt
	@$(RUNNER) --suite rewrite-golden $(ONLY)

# ---- make bench [ONLY='words'] [ROUNDS=5] [CLOCK=wall] ----

$(BUILD)/tests/bench/stopwatch: $(BUILD)/tests/bench/stopwatch.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

bench: all $(BUILD)/tests/bench/stopwatch
	@$(PYTHON) tests/bench $(ROUNDS:%=--rounds %) $(CLOCK:%=--clock %) $(ONLY)

# ---- make fuzz [ONLY='targets'] [FUZZ_SECONDS=300] ----

FUZZ_SECONDS = 300
FUZZ_CFLAGS = -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
FUZZER_ONLY := $(call objects,tests/fuzz/fuzzer.c tests/fuzz/mutator.c)
FUZZ_TARGETS := $(filter-out $(FUZZER_ONLY),$(call objects,$(wildcard tests/fuzz/*.c)))

$(BUILD)/tests/unit/driver/fuzz_corpus_test: $(FUZZ_TARGETS)

$(BUILD)/tests/fuzz/fuzzer: $(FUZZER_ONLY) $(FUZZ_TARGETS) $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

fuzz:
	@$(MAKE) -s BUILD=build-fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)' build-fuzz/tests/fuzz/fuzzer
	@tests/fuzz/run build-fuzz/tests/fuzz/fuzzer $(FUZZ_SECONDS) $(ONLY)

# ---- make lint [ONLY='folders or files'], make format ----

# The golden and frozen files are the printer's work, in its own layout.
C_FILES = $(filter-out tests/golden/% tests/frozen/%,$(call find,$(or $(ONLY),transpiler runtime tools tests samples),*.[ch]))

lint: lint-format $(if $(ONLY),,lint-scripts) \
      $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(if $(filter lint,$(MAKECMDGOALS)),$(C_FILES))))

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-scripts:
	shellcheck .ci/run tests/fuzz/run $(addprefix $(PACKAGING)/,packages make-deb completion.bash)
	MYPYPATH=tests/runner mypy --strict --cache-dir=$(BUILD)/mypy tests/runner $(wildcard tests/command/*.py)
	mypy --strict --cache-dir=$(BUILD)/mypy tests/bench

# How many steps clang's analyser explores from each function. Its own 225000 take ten times as long.
ANALYSER_STEPS = 15000

# A file is checked again only when it, or a header that it includes, has changed.
$(BUILD)/%.tidy: %.c .clang-tidy
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -MM -MP -MT $@ -MF $@.d $<
	@clang-tidy --quiet $< -- -std=c11 -D_DEFAULT_SOURCE $(INCLUDES) \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_STEPS) >$@ 2>&1 || { cat $@; false; }

format:
	@clang-format -i $(C_FILES)
