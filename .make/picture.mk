$(eval $(call embed,vgdl_art_files,vgdl/picture/art/,$(call files,vgdl/picture/art,*.txt)))
