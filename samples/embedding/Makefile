# Builds host.c against an installed libbasalt. ./host prints what expected.txt shows.

CPPFLAGS += $(shell pkg-config --cflags basalt)
LDLIBS += $(shell pkg-config --libs basalt)

host: host.c

.PHONY: clean
clean:
	rm -f host
