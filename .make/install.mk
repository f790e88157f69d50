# make install, uninstall and deb. docs/installing.md lists what goes where.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
ZSHDIR ?= $(DATADIR)/zsh/site-functions

VERSION := $(shell sed -n 's/.*GVG_VERSION "\(.*\)"/\1/p' framework/version.h)
SONAME := libgvg.so.$(firstword $(subst ., ,$(VERSION)))

# These, with whatever they include, are libgvg's interface; the shared library exports no more.
PUBLIC_HEADERS := vgdl/vgdl.h vgdl/rules.h vgdl/bundle.h vgdl/analysis/analysis.h \
	vgdl/picture/picture.h agents/agents.h agents/solver.h framework/check/check.h \
	framework/host/host.h framework/contest/contest.h framework/version.h
INSTALLED_HEADERS = $(sort $(filter %.h,$(shell $(CC) $(LANGUAGE) $(INCLUDES) -MM $(PUBLIC_HEADERS))))

$(BUILD)/gen/libgvg.map: $(BUILD)/libgvg.a
	@{ echo '{ global:'; grep -ohE '\<(vgdl|gvg)_[a-z0-9_]+' $(INSTALLED_HEADERS) | sort -u | \
		sed 's/$$/;/'; echo 'local: *; };'; } > $@

$(BUILD)/$(SONAME): $(BUILD)/libgvg.a $(BUILD)/gen/libgvg.map
	$(call SAY,LINK)
	@$(LINK) -shared -Wl,-z,defs,-soname,$(SONAME),--version-script,$(BUILD)/gen/libgvg.map \
		-Wl,--whole-archive $< -Wl,--no-whole-archive $(LIBS) -o $@

$(BUILD)/gvg.1: $(BUILD)/gvg
	@$< manual > $@

# Files that are replaced may be in use, which `install` allows and a plain copy would not.
put = install -D -m $(1) -t '$(DESTDIR)$(3)' $(2)
put_as = install -D -m 644 $(1) '$(DESTDIR)$(2)'
put_tree = for file in $(1); do install -D -m 644 $$file '$(DESTDIR)$(2)'/$$file || exit; done
# pkg-config splits its values at spaces that are not escaped.
pc_path = $(subst $() ,\\ ,$(1))
put_pc = sed -e 's|@LIBDIR@|$(call pc_path,$(LIBDIR))|; s|@INCLUDEDIR@|$(call pc_path,$(INCLUDEDIR))|' \
	-e 's|@VERSION@|$(VERSION)|; s|@LIBRARIES@|$(filter-out jansson,$(LIBRARIES))|' .make/install/$(1) | \
	$(call put_as,/dev/stdin,$(LIBDIR)/pkgconfig/$(1))
REFRESH_LIBRARIES = $(if $(DESTDIR),true,[ $$(id -u) != 0 ] || ldconfig)

.PHONY: install uninstall deb
install: all $(BUILD)/$(SONAME) $(BUILD)/gvg.1
	@case '$(PREFIX)' in /*) ;; *) echo "PREFIX must be an absolute path" >&2; exit 2 ;; esac
	@$(call put,755,$(BUILD)/gvg,$(BINDIR))
	@$(call put,644,$(BUILD)/$(SONAME) $(BUILD)/libgvg.a $(KIT),$(LIBDIR))
	@ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libgvg.so'
	@$(call put,644,$(GENERATORS),$(LIBDIR)/gvg/generators)
	@$(call put_tree,$(INSTALLED_HEADERS) $(wildcard generators/sdk/*.h),$(INCLUDEDIR)/gvg)
	@$(call put_pc,gvg.pc)
	@$(call put_pc,gvg-generator.pc)
	@$(call put,644,$(BUILD)/gvg.1,$(DATADIR)/man/man1)
	@$(call put_as,.make/install/gvg.bash,$(DATADIR)/bash-completion/completions/gvg)
	@$(call put,644,.make/install/_gvg,$(ZSHDIR))
	@$(call put,644,framework/contest/contest.xsd,$(DATADIR)/gvg)
	@$(call put_tree,$(wildcard README.md) $(call files,docs,*),$(DATADIR)/doc/gvg)
	@$(REFRESH_LIBRARIES)
	@echo 'Installed gvg $(VERSION) under $(DESTDIR)$(PREFIX).'

uninstall:
	@rm -f '$(DESTDIR)$(BINDIR)/gvg' '$(DESTDIR)$(ZSHDIR)/_gvg' \
		$(foreach file,$(SONAME) libgvg.so libgvg.a libgvgkit.a pkgconfig/gvg.pc \
			pkgconfig/gvg-generator.pc,'$(DESTDIR)$(LIBDIR)/$(file)') \
		$(foreach file,man/man1/gvg.1 bash-completion/completions/gvg gvg/contest.xsd, \
			'$(DESTDIR)$(DATADIR)/$(file)') \
		$(foreach name,$(GENERATOR_NAMES),'$(DESTDIR)$(LIBDIR)/gvg/generators/$(name).so')
	@rm -rf '$(DESTDIR)$(INCLUDEDIR)/gvg' '$(DESTDIR)$(DATADIR)/doc/gvg'
	@rmdir '$(DESTDIR)$(LIBDIR)/gvg/generators' '$(DESTDIR)$(LIBDIR)/gvg' \
		'$(DESTDIR)$(DATADIR)/gvg' 2> /dev/null || true
	@$(REFRESH_LIBRARIES)
	@echo 'Removed gvg from $(DESTDIR)$(PREFIX).'

deb: all $(BUILD)/packages/deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory install DESTDIR=$(BUILD)/deb PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) \
		ZSHDIR=/usr/share/zsh/vendor-completions > /dev/null
	@.make/install/deb $(BUILD)/deb $(VERSION) $(BUILD)
