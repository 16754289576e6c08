# make install, uninstall, dist and deb.

PREFIX ?= /usr/local
PACKAGING = tools/packaging
VERSION := $(shell sed -n 's/.*BASALT_VERSION "\(.*\)"/\1/p' transpiler/include/basalt.h)

.PHONY: install uninstall dist deb

# ---- make install, make uninstall [PREFIX=/usr/local] [DESTDIR=] ----

# These may hold blanks, and a "~" that no shell has expanded.
prefix = "$(patsubst ~/%,$(HOME)/%,$(PREFIX))"
destination = "$(DESTDIR)"$(prefix)
RUNTIME_HEADERS := $(wildcard runtime/include/basalt/*.h)
COMPLETIONS = share/bash-completion/completions
VIM_FILES := $(patsubst tools/vim/%,%,$(wildcard tools/vim/*/*.vim))
VIM_FOLDER = share/vim/vimfiles
# Debian's Vim does not look under /usr/local, so a link in /etc/vim leads it there.
VIM_PACKAGE = "$(DESTDIR)"/etc/vim/pack/basalt
NEEDS_VIM_LINK = [ $(prefix) = /usr/local ] && [ -w "$(DESTDIR)"/etc/vim ]

install: all
	install -D -t $(destination)/bin $(BUILD)/basalt
	install -D -m 644 -t $(destination)/include transpiler/include/basalt.h
	install -D -m 644 -t $(destination)/include/basalt $(RUNTIME_HEADERS)
	install -D -m 644 -t $(destination)/lib $(LIBRARIES)
	install -D -m 644 docs/basalt.1 $(destination)/share/man/man1/basalt.1
	install -D -m 644 $(PACKAGING)/completion.bash $(destination)/$(COMPLETIONS)/basalt
	install -D -m 644 -t $(destination)/lib/pkgconfig $(wildcard $(PACKAGING)/*.pc)
	for file in $(notdir $(wildcard $(PACKAGING)/*.pc)); do \
	    { realpath -ms $(prefix)/ | sed 's/ /\\ /g; s/^/prefix=/'; echo version=$(VERSION); \
	      cat $(PACKAGING)/$$file; } >$(destination)/lib/pkgconfig/$$file || exit; \
	done
	ln -sf basalt $(destination)/bin/dib
	ln -sf basalt.1 $(destination)/share/man/man1/dib.1
	ln -sf basalt $(destination)/$(COMPLETIONS)/dib
	for file in $(VIM_FILES); do \
	    install -D -m 644 tools/vim/$$file $(destination)/$(VIM_FOLDER)/$$file || exit; \
	done
	if $(NEEDS_VIM_LINK); then \
	    install -d $(VIM_PACKAGE)/start && ln -sfn $(prefix)/$(VIM_FOLDER) $(VIM_PACKAGE)/start/basalt; \
	fi

INSTALLED = bin/basalt bin/dib include/basalt.h $(RUNTIME_HEADERS:runtime/%=%) \
            $(LIBRARIES:$(BUILD)/%=lib/%) lib/pkgconfig/basalt.pc lib/pkgconfig/basalt-runtime.pc \
            share/man/man1/basalt.1 share/man/man1/dib.1 $(COMPLETIONS)/basalt $(COMPLETIONS)/dib \
            $(VIM_FILES:%=$(VIM_FOLDER)/%)

uninstall:
	if $(NEEDS_VIM_LINK); then rm -rf $(VIM_PACKAGE); fi
	for file in $(INSTALLED); do rm -f $(destination)/$$file || exit; done
	[ ! -d $(destination)/include/basalt ] || \
	    rmdir --ignore-fail-on-non-empty $(destination)/include/basalt

# ---- make dist ----

TARBALL = $(BUILD)/basalt-$(VERSION).tar.gz
# An unpacked tarball has no repository to ask.
LIST_SOURCES = $(if $(wildcard .git),git ls-files -z,\
    find . -path './build*' -prune -o ! -type d -printf '%P\0')

dist:
	@mkdir -p $(BUILD)
	$(LIST_SOURCES) >$(TARBALL).list
	LC_ALL=C sort -z $(TARBALL).list | tar -czf $(TARBALL) --owner=0 --group=0 --numeric-owner \
	    --transform 's,^,basalt-$(VERSION)/,S' --null -T -
	@rm $(TARBALL).list
	@echo "Made $(TARBALL)"

# ---- make deb ----

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/debian/basalt PREFIX=/usr
	$(PACKAGING)/make-deb $(BUILD)/deb $(VERSION)
