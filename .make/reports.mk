# What the reports put inside their pages.
$(eval $(call embed,gvg_report_assets,judging/report/,$(call files,judging/report,*.css)))
