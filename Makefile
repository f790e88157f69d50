# `make` builds build/gvg. Other targets: demo, test, lint, sanitize, bench, fuzz, install, deb.
# Each part adds its own rules in .make/PART.mk; docs/developing.md explains the variables.

BUILD ?= build
CFLAGS ?= -O2 -g
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

LIBRARIES := libxml-2.0 sqlite3 jansson libmicrohttpd libsodium libpng libarchive libseccomp zlib
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wundef -Wwrite-strings -Wno-missing-field-initializers -Wno-format-truncation \
	-Wno-unknown-warning-option $(WERROR)
# Play must round as the reference does, so no operation may be fused with another.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno
INCLUDES := -I. -I$(BUILD)/gen \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
LIBS := -Wl,--as-needed $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -pthread -ldl -lm
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) -pthread -fPIC -fno-semantic-interposition \
	$(CPPFLAGS) $(CFLAGS) $(SANITIZE)
LINK = $(CC) $(CFLAGS) $(SANITIZE) $(LDFLAGS)
SAY = @printf '  %-5s %s\n' $(1) $@; mkdir -p $(@D)

files = $(sort $(shell find $(wildcard $(1)) /dev/null -type f -name '$(2)' -not -path '*/node_modules/*'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# $(eval $(call embed,TABLE,PREFIXES,FILES)) puts the files in libgvg as `const vgdl_asset TABLE[]`,
# each named by its path without whichever of the prefixes it has.
define embed
EMBEDDED += $(BUILD)/gen/$(1).o
$(BUILD)/gen/$(1).list: FORCE
	@.make/update $$@ '$(strip $(3))'
$(BUILD)/gen/$(1).c: .make/embed $(BUILD)/gen/$(1).list $(3)
	@.make/embed $(1) '$(2)' $(3) > $$@
endef

CLI_SOURCES := $(call files,framework/cli,*.c)
NOT_IN_LIBRARY := $(CLI_SOURCES)
ALL := $(BUILD)/gvg

include $(sort $(wildcard .make/*.mk))

LIBRARY_SOURCES := $(filter-out $(NOT_IN_LIBRARY), \
	$(call files,vgdl agents judging framework generators/sdk,*.c))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES)) $(EMBEDDED)

.PHONY: all clean FORCE
all: $(ALL)

clean:
	rm -rf $(BUILD)

$(BUILD)/obj/%.o: %.c | $(BUILD)/packages/build
	$(call SAY,CC)
	@$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c
	$(call SAY,EMBED)
	@CCACHE_DISABLE=1 $(COMPILE) -c $< -o $@

$(BUILD)/gen/library.list: FORCE
	@.make/update $@ '$(LIBRARY_OBJECTS)'

$(BUILD)/libgvg.a: $(LIBRARY_OBJECTS) $(BUILD)/gen/library.list
	$(call SAY,AR)
	@rm -f $@ && $(AR) qcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/gen/commands.inc: FORCE
	@.make/update $@ '$(patsubst %.c,COMMAND(%),$(notdir $(call files,framework/cli/commands,*.c)))'

$(BUILD)/obj/framework/cli/main.o: $(BUILD)/gen/commands.inc

$(BUILD)/gvg: $(call objects,$(CLI_SOURCES)) $(BUILD)/libgvg.a
	$(call SAY,LINK)
	@$(LINK) $^ $(LIBS) -o $@

# A list of Debian packages in .make/packages is installed once, when something first needs it.
# The libraries' flags are unknown until then, so make starts again afterwards.
$(BUILD)/packages/%: .make/packages/%
	@.make/need $<
	@mkdir -p $(@D) && touch $@

ifneq ($(MAKECMDGOALS),clean)
include $(BUILD)/packages/ready.mk
endif
$(BUILD)/packages/ready.mk: $(BUILD)/packages/build
	@touch $@

-include $(call files,$(BUILD)/obj,*.d)
