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

# What `gvg new` writes.
$(eval $(call embed,gvg_project_bundle,generators/templates/ generators/, \
	$(filter-out %.pyc,$(call files,generators/templates,*)) $(call files,generators/sdk,*.[ch])))

# Entries for the tests. One is also built against the first ABI's header, which must never change.
TEST_PLUGINS := $(patsubst %.c,$(BUILD)/%.so,$(call files,tests/plugins,*.c))
NOT_FORMATTED += tests/plugins/abi1/gvg_generator.h
test-inputs: $(TEST_PLUGINS) $(BUILD)/tests/plugins/abi1.so $(BUILD)/tests/framework/host/without

$(TEST_PLUGINS): $(BUILD)/%.so: $(BUILD)/obj/plugin/%.o $(KIT)
	$(call SAY,LINK)
	@$(LINK_PLUGIN) $^ -lm -o $@

$(BUILD)/tests/plugins/abi1.so: tests/plugins/tour.c tests/plugins/abi1/gvg_generator.h
	$(call SAY,CC)
	@$(LINK_PLUGIN) -fPIC -Itests/plugins/abi1 $< -o $@
