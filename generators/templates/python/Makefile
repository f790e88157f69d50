# make         checks the syntax
# make check   tries the generator on the bundled games
# make pack    makes my_generator.zip, to submit
# An entry sees only its own zip, so even a try needs one.
ENTRY = build/my_generator.zip
PACKED = $(wildcard *.py)

$(ENTRY): $(PACKED) $(wildcard data/*)
	PYTHONPYCACHEPREFIX=build python3 -m py_compile $(PACKED)
	rm -f $@
	zip -qr $@ $(PACKED) $(wildcard data)
