$(eval $(call embed,gvg_store_schema,judging/store/schema/,$(call files,judging/store/schema,*.sql)))
$(eval $(call embed,gvg_contest_files,framework/contest/,framework/contest/contest.xsd framework/contest/task.sh))

# The demo keeps its levels and votes between runs; deleting the folder starts it afresh.
DEMO ?= $(BUILD)/demo

.PHONY: demo
demo:
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) all
	@[ -e '$(DEMO)/contest.xml' ] || $(BUILD)/gvg contest init '$(DEMO)' --title 'The gvg demo' \
		--game crypt --game crossing --game maze --time 3s > /dev/null
	@for entry in random constructive search; do \
		$(BUILD)/gvg contest submit '$(DEMO)' $$entry > /dev/null || exit; done
	@echo 'Three generators are making levels for three games, in $(DEMO).'
	@$(BUILD)/gvg contest run '$(DEMO)'
	@$(BUILD)/gvg contest serve '$(DEMO)' $(if $(PORT),--port $(PORT))

test-inputs: $(BUILD)/tests/moody.so

$(BUILD)/tests/moody.so: $(BUILD)/obj/plugin/tests/framework/contest/moody.o
	$(call SAY,LINK)
	@$(LINK_PLUGIN) $< -o $@

.PHONY: bench-contest
bench-contest: all $(BUILD)/tests/moody.so
	@python3 tests/bench/contest_scale.py $(ENTRIES)
