# The site behind a real proxy, and under load. Both stay on loopback.
.PHONY: test-proxy bench-judges
test-proxy: test-inputs $(NODE_MODULES) $(BUILD)/packages/proxy
	@$(RUN_SUITES) tests/browser/proxy.mjs

bench-judges: test-inputs $(NODE_MODULES)
	@GVG=$(abspath $(BUILD)/gvg) node tests/bench/judges.mjs
