# make         builds my_generator.so from every .c file here
# make check   tries it on the bundled games
# make pack    makes my_generator.zip, to submit
ENTRY = my_generator.so
SOURCES = $(wildcard *.c)
PACKED = Makefile $(SOURCES) $(wildcard *.h) sdk
CFLAGS ?= -O2 -g -Wall
PLUGIN_FLAGS = -Isdk -fPIC -fvisibility=hidden -ffp-contract=off

$(ENTRY): $(SOURCES) $(wildcard *.h) build/kit.a
	$(CC) $(PLUGIN_FLAGS) $(CFLAGS) -shared -Wl,-z,defs $(SOURCES) build/kit.a -lm -o $@

build/kit.a: $(patsubst sdk/kit/%.c,build/%.o,$(wildcard sdk/kit/*.c))
	@$(AR) rcs $@ $^

build/%.o: sdk/kit/%.c
	@mkdir -p build && echo "compiling $<"
	@$(CC) $(PLUGIN_FLAGS) -O2 -g -c $< -o $@
