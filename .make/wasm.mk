# The engine for the browser. It takes none of the native flags: sanitizers have no runtime there.
WASM_CC ?= clang
WASM_SOURCES := $(ENGINE_SOURCES) $(call files,vgdl/wasm,*.c)
WASM_OBJECTS := $(patsubst %.c,$(BUILD)/obj/wasm/%.o,$(WASM_SOURCES))
NOT_IN_LIBRARY += $(call files,vgdl/wasm,*.c)

$(BUILD)/obj/wasm/%.o: %.c | $(BUILD)/packages/build
	$(call SAY,WASM)
	@$(WASM_CC) --target=wasm32-wasi $(LANGUAGE) -Wall $(WERROR) -I. -O2 -MMD -MP -c $< -o $@

# The stack comes first, so that an overflow traps instead of overwriting the data.
$(BUILD)/gen/engine.wasm: $(WASM_OBJECTS)
	$(call SAY,LINK)
	@$(WASM_CC) --target=wasm32-wasi -mexec-model=reactor $^ -o $@ \
		-Wl,--strip-all,--stack-first,-z,stack-size=1048576

$(eval $(call embed,gvg_pages,judging/pages/ $(BUILD)/gen/,$(call files,judging/pages,*) \
	$(BUILD)/gen/engine.wasm))
