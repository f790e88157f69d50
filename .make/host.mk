# The runner, in which entries run, is a small program of its own that libgvg embeds. Sanitizers
# cannot work under its confinement, so a sanitized build compiles its sources again without them.
RUNNER_SOURCES := $(call files,framework/host/runner,*.c)
NOT_IN_LIBRARY += $(RUNNER_SOURCES)
RUNNER_PARTS := framework/host/wire.c $(filter-out vgdl/wasm/% vgdl/picture/%, \
	$(call files,vgdl agents framework/check framework/sketch framework/host/api generators/sdk,*.c))
runner_objects = $(patsubst %.c,$(BUILD)/obj/$(if $(SANITIZE),plain/)%.o,$(1))

$(BUILD)/obj/plain/%.o: %.c | $(BUILD)/packages/build
	$(call SAY,CC)
	@$(filter-out $(SANITIZE),$(COMPILE)) -O2 -MMD -MP -c $< -o $@

$(BUILD)/gen/runner.list: FORCE
	@.make/update $@ '$(RUNNER_SOURCES) $(RUNNER_PARTS)'

# An archive, so that the runner takes only what it calls and starts quickly.
$(BUILD)/gen/runner.a: $(call runner_objects,$(RUNNER_PARTS)) $(BUILD)/gen/runner.list
	@rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

$(BUILD)/gen/gvg-runner: $(call runner_objects,$(RUNNER_SOURCES)) $(BUILD)/gen/runner.a
	$(call SAY,LINK)
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--strip-debug $^ $(LIBS) -o $@

$(eval $(call embed,gvg_runner_bundle,$(BUILD)/gen/,$(BUILD)/gen/gvg-runner))
