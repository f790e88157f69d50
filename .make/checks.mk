# Suites are found by name: tests/**/test_*.c (cmocka), tests/cli/test_*.sh and
# tests/browser/*.test.mjs. `make test ONLY=word` runs those with the word in their path.
only = $(if $(ONLY),$(foreach path,$(1),$(if $(findstring $(ONLY),$(path)),$(path))),$(1))

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call only,$(call files,tests,test_*.c)))
CLI_TESTS := $(call only,$(call files,tests/cli,test_*.sh))
BROWSER_TESTS := $(call only,$(call files,tests/browser,*.test.mjs))
NODE_MODULES := tests/node_modules/.package-lock.json
RUN_SUITES = GVG=$(abspath $(BUILD)/gvg) GVG_BUILD=$(abspath $(BUILD)) tests/support/run

.PHONY: test test-unit test-cli test-browser test-inputs sanitize
test: test-inputs $(UNIT_TESTS) $(if $(BROWSER_TESTS),$(NODE_MODULES))
	@$(RUN_SUITES) $(UNIT_TESTS) $(CLI_TESTS) $(BROWSER_TESTS)
test-unit: test-inputs $(UNIT_TESTS)
	@$(RUN_SUITES) $(UNIT_TESTS)
test-cli: test-inputs
	@$(RUN_SUITES) $(CLI_TESTS)
test-browser: test-inputs $(NODE_MODULES)
	@$(RUN_SUITES) $(BROWSER_TESTS)

# Parts add what their suites need built, such as plug-ins, as prerequisites of this target.
test-inputs: all $(BUILD)/packages/test

sanitize:
	@$(MAKE) --no-print-directory test-unit BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g' \
		SANITIZE='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

$(call objects,$(call files,tests,*.c)): | $(BUILD)/packages/test

$(BUILD)/tests/support.a: $(call objects,$(call files,tests/support,*.c))
	$(call SAY,AR)
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/tests/support.a $(BUILD)/libgvg.a
	$(call SAY,LINK)
	@$(LINK) $^ $(LIBS) -lcmocka -o $@

$(NODE_MODULES): tests/package.json tests/package-lock.json | $(BUILD)/packages/test
	cd tests && npm ci --no-audit --no-fund --ignore-scripts
