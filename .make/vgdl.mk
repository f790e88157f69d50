# The engine proper, which needs libc alone and so also compiles to WebAssembly.
ENGINE_SOURCES := $(call files,vgdl/read vgdl/engine,*.c) \
	vgdl/util/arena.c vgdl/util/error.c vgdl/util/buffer.c vgdl/util/text.c

$(eval $(call embed,vgdl_bundle,vgdl/games/,$(call files,vgdl/games,*)))
