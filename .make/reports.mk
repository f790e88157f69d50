# What the reports put inside their pages.
$(eval $(call embed,gvg_report_assets,judging/report/,$(call files,judging/report,*.css)))
$(eval $(call embed,gvg_check_assets,framework/reports/,$(wildcard framework/reports/*.css framework/reports/*.js)))
$(eval $(call embed,gvg_range_assets,framework/range/,$(wildcard framework/range/*.css)))

# The figures of docs/statistics.md.
.PHONY: bench-pairing bench-intervals bench-votes
bench-pairing bench-intervals: bench-%: $(BUILD)/tests/bench/%
	$< $(TRIALS)
bench-votes: $(BUILD)/tests/bench/votes
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && $< "$$folder"
