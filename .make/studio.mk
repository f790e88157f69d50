$(eval $(call embed,gvg_studio_pages,framework/pages/,$(call files,framework/pages,studio*)))
