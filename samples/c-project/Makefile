# A C project with one part in BASIC, on an installed basalt. ./report prints what expected.txt
# shows.

BASALT ?= basalt
CFLAGS ?= -O2
CPPFLAGS += $(shell pkg-config --cflags basalt-runtime)
LDLIBS += $(shell pkg-config --libs basalt-runtime)

report: report.o savings.o

%.c: %.bas
	$(BASALT) emit $< -o $@

# The project has a main of its own, so the BASIC program's gets another name.
savings.o: CPPFLAGS += -Dmain=savings_main

.SECONDARY: savings.c
.PHONY: clean
clean:
	rm -f report *.o savings.c
