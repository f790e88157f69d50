# `make fuzz [ONLY=step] [SECONDS=600]` runs each target of tests/fuzz under the sanitizers.
# Inputs that it finds worth keeping, and any that fail, stay in $(BUILD)/fuzz.
SECONDS ?= 600
ENGINE_FUZZERS := game level log step
FUZZERS = $(basename $(notdir $(call only,$(wildcard tests/fuzz/*.c))))
FUZZ_SUPPORT = $(call objects,$(ENGINE_SOURCES) tests/support/random_game.c)

.PHONY: fuzz run-fuzzers
fuzz: $(BUILD)/packages/fuzz
	@$(MAKE) --no-print-directory run-fuzzers BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' WERROR= \
		SANITIZE='-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

run-fuzzers: $(FUZZERS:%=run-fuzzer-%)

run-fuzzer-%: $(BUILD)/fuzzers/% $(BUILD)/inputs/log/seed-0 $(BUILD)/words.dict
	@mkdir -p $(BUILD)/inputs/$*
	$< -max_total_time=$(SECONDS) -timeout=60 -max_len=6000 -verbosity=0 -print_final_stats=1 \
		$(if $(filter $*,$(ENGINE_FUZZERS)),-dict=$(BUILD)/words.dict) -artifact_prefix=$(BUILD)/$*- \
		$(BUILD)/inputs/$* $(wildcard tests/fuzz/$*/)

$(ENGINE_FUZZERS:%=$(BUILD)/fuzzers/%): $(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o
	$(call SAY,LINK)
	@$(LINK) -fsanitize=fuzzer $^ -lm -o $@

$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o $(BUILD)/tests/support.a $(BUILD)/libgvg.a
	$(call SAY,LINK)
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -lcmocka -o $@

$(BUILD)/fuzzers/seeds: $(call objects,tests/fuzz/tools/seeds.c vgdl/util/file.c)
	$(call SAY,LINK)
	@$(LINK) $^ -lm -o $@

.SECONDEXPANSION:
$(addprefix $(BUILD)/fuzzers/,seeds $(ENGINE_FUZZERS)): $$(FUZZ_SUPPORT)

$(BUILD)/inputs/log/seed-0: $(BUILD)/fuzzers/seeds
	@$< $(BUILD)/inputs

$(BUILD)/words.dict: docs/vgdl-reference.md
	@{ grep -oE '\*\*\w+|`\w+` [(|]' $< | sed -E 's/^\*\*(.*)/" \1"/; s/^`(\w+).*/" \1="/'; \
		printf '"%s"\n' EOS TIME NaN Infinity 1e300 2147483647 -2147483648 LevelDescription; } | sort -u > $@
