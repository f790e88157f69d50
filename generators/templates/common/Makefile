
GVG ?= $(firstword $(wildcard /usr/local/bin/gvg) gvg)
GAMES ?= crypt crossing maze
GENERATE ?= --time 5s

.PHONY: check pack clean

# Makes a level of each game and gives the verdicts. GAMES may hold paths. A generator that fails
# stops make; a level that is merely not playable does not.
check: $(ENTRY)
	@for game in $(GAMES); do \
		level=levels/$$(basename $$game .txt).txt; \
		$(GVG) generate $$game --generator ./$(ENTRY) $(GENERATE) -o $$level || exit 1; \
		$(GVG) check $$game $$level || test $$? = 1 || exit 1; \
	done

# The file to submit, tried as a contest would try it. The entry can read what is under data/.
pack: $(PACKED)
	rm -f my_generator.zip
	zip -qr my_generator.zip $(PACKED) $(wildcard data)
	$(GVG) generate $(firstword $(GAMES)) --generator ./my_generator.zip --settings

clean:
	rm -rf build levels my_generator.so my_generator.zip
