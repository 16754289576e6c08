# The tests, linters, benchmarks and fuzzers. docs/testing.md describes them.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*_test.c))
UNIT_SUPPORT := $(call objects,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))

.PHONY: test

$(BUILD)/tests/unit/%_test: $(BUILD)/tests/unit/%_test.o $(UNIT_SUPPORT) $(TRANSPILER) $(TABLES) $(RUNTIME)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $$(pkg-config --libs check)

test: all $(UNIT_TESTS)
	@for test in $(UNIT_TESTS); do $$test || exit 1; done
