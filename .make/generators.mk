# Each folder generators/NAME becomes $(BUILD)/generators/NAME.so, built against the SDK alone, as
# an entrant would. Plug-ins run in the runner, which sanitizers cannot, so none is instrumented.
GENERATOR_NAMES := $(filter-out sdk templates,$(notdir $(patsubst %/,%,$(wildcard generators/*/))))
GENERATORS := $(GENERATOR_NAMES:%=$(BUILD)/generators/%.so)
KIT_SOURCES := $(call files,generators/sdk/kit,*.c)
KIT := $(BUILD)/generators/libgvgkit.a
ALL += $(GENERATORS)
TIDY_FLAGS += -Igenerators/sdk

plugin_objects = $(patsubst %.c,$(BUILD)/obj/plugin/%.o,$(1))
LINK_PLUGIN = $(CC) -shared -Wl,-z,defs -Wl,--gc-sections -Wl,--as-needed

$(BUILD)/obj/plugin/%.o: %.c | $(BUILD)/packages/build
	$(call SAY,CC)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Igenerators/sdk -fPIC -fvisibility=hidden -ffunction-sections \
		-O2 -g -MMD -MP -c $< -o $@

$(BUILD)/gen/kit.list: FORCE
	@.make/update $@ '$(KIT_SOURCES)'

$(KIT): $(call plugin_objects,$(KIT_SOURCES)) $(BUILD)/gen/kit.list
	$(call SAY,AR)
	@rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

$(foreach name,$(GENERATOR_NAMES),$(eval \
	$(BUILD)/generators/$(name).so: $(call plugin_objects,$(call files,generators/$(name),*.c))))

$(GENERATORS): $(KIT)
	$(call SAY,LINK)
	@$(LINK_PLUGIN) $(filter %.o,$^) $(KIT) -lm -o $@

$(BUILD)/gen/stripped/%: $(BUILD)/generators/%.so
	@mkdir -p $(@D) && strip -o $@ $<

$(eval $(call embed,gvg_generator_bundle,$(BUILD)/gen/stripped/, \
	$(GENERATOR_NAMES:%=$(BUILD)/gen/stripped/%)))
