$(eval $(call embed,gvg_store_schema,judging/store/schema/,$(call files,judging/store/schema,*.sql)))
$(eval $(call embed,gvg_contest_files,framework/contest/,framework/contest/contest.xsd framework/contest/task.sh))
