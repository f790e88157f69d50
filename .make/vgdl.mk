# The engine proper, which needs libc alone and so also compiles to WebAssembly.
ENGINE_SOURCES := $(call files,vgdl/read vgdl/engine,*.c) \
	vgdl/util/arena.c vgdl/util/error.c vgdl/util/buffer.c vgdl/util/text.c

# Packing an actor's fields into vector registers costs more than it saves.
$(call objects,$(ENGINE_SOURCES)): CFLAGS += -fno-tree-slp-vectorize

$(eval $(call embed,vgdl_bundle,vgdl/games/,$(call files,vgdl/games,*)))

# `make bench [CORPUS='FOLDER...']`: a folder holds GAME.txt and GAME_lvl0.txt.
.PHONY: bench
bench: all $(BUILD)/tests/bench/engine $(BUILD)/packages/bench
	@$(BUILD)/tests/bench/engine $(CORPUS)
	@tests/bench/commands.py $(BUILD)/gvg
