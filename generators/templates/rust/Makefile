# make         builds my_generator.so
# make check   tries it on the bundled games
# make pack    makes my_generator.zip, to submit
ENTRY = my_generator.so
SOURCES = $(wildcard *.rs */*.rs)
# The zip holds the library too, since the organiser may not have your version of Rust.
PACKED = Makefile $(SOURCES) $(ENTRY)
RUSTC ?= rustc
RUSTFLAGS ?= -O -g

$(ENTRY): $(SOURCES)
	$(RUSTC) $(RUSTFLAGS) --edition 2021 --crate-type cdylib -C panic=abort generator.rs -o $@
