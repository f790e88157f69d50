$(eval $(call embed,gvg_store_schema,judging/store/schema/,$(call files,judging/store/schema,*.sql)))
