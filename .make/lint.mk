# `make lint ONLY=word` checks the files with the word in their path.
CODE_FOLDERS := vgdl agents generators judging framework tests
C_FILES = $(call only,$(filter-out $(NOT_FORMATTED),$(call files,$(CODE_FOLDERS),*.[ch])))
SHELL_FILES = $(call only,$(shell grep -rlE '^#!/.*(ba|/)sh$$' --exclude-dir=node_modules \
	$(wildcard $(CODE_FOLDERS)) .make .ci))
PYTHON_FILES = $(call only,$(call files,$(CODE_FOLDERS),*.py))
PYTHON_SOURCES = $(filter-out tests/%,$(PYTHON_FILES))

.PHONY: format lint lint-format lint-tidy lint-pages lint-scripts
lint: lint-format lint-tidy lint-pages lint-scripts

format: | $(BUILD)/packages/lint
	@clang-format -i $(C_FILES)

lint-format: | $(BUILD)/packages/lint
	@$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES))

.SECONDEXPANSION:
lint-tidy: $$(patsubst %.c,$(BUILD)/tidy/%.ok,$$(filter %.c,$$(C_FILES)))

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(BUILD)/gen/commands.inc \
		| $(BUILD)/packages/lint $(BUILD)/packages/test
	$(call SAY,TIDY)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(INCLUDES) $(TIDY_FLAGS) 2> $@.log || { cat $@.log; false; }
	@touch $@

lint-pages: $(NODE_MODULES)
	tests/node_modules/.bin/eslint --config tests/eslint.config.mjs --max-warnings 0 .
	$(if $(call files,vgdl judging framework,*.js),tests/node_modules/.bin/tsc --project tests/tsconfig.json)

lint-scripts: | $(BUILD)/packages/lint
	@$(if $(SHELL_FILES),shellcheck --external-sources $(SHELL_FILES))
	@$(if $(PYTHON_FILES),flake8 --max-line-length 100 $(PYTHON_FILES))
	@$(if $(PYTHON_SOURCES),mypy --strict --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES))
