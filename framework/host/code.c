#include "framework/host/code.h"

#include "vgdl/util/buffer.h"

#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef ElfW(Ehdr) elf_header;
typedef ElfW(Phdr) elf_segment;
typedef ElfW(Dyn) elf_tag;

typedef struct elf {
    const char *bytes;
    size_t size;
    elf_header header;
} elf;

/* The linker's name for our own ELF header. */
extern const elf_header own_header __asm__("__ehdr_start") __attribute__((visibility("hidden")));

static bool starts_with(const char *bytes, size_t size, const char *magic)
{
    return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

bool gvg_code_is_recognised(const char *bytes, size_t size)
{
    return starts_with(bytes, size, ELFMAG) || starts_with(bytes, size, "#!");
}

/* ---- ELF files ---- */

static bool read_at(const elf *file, uint64_t offset, void *to, size_t size)
{
    if (offset > file->size || size > file->size - offset) {
        return false;
    }
    memcpy(to, file->bytes + offset, size);
    return true;
}

static bool segment_at(const elf *file, int index, elf_segment *segment)
{
    return index < file->header.e_phnum &&
           read_at(file, file->header.e_phoff + index * sizeof *segment, segment, sizeof *segment);
}

/* All zero if there is none. */
static elf_segment segment_of_type(const elf *file, uint32_t type)
{
    elf_segment segment;
    for (int i = 0; segment_at(file, i, &segment); i++) {
        if (segment.p_type == type) {
            return segment;
        }
    }
    return (elf_segment){0};
}

static bool tag_at(const elf *file, const elf_segment *dynamic, size_t index, elf_tag *tag)
{
    return index < dynamic->p_filesz / sizeof *tag &&
           read_at(file, dynamic->p_offset + index * sizeof *tag, tag, sizeof *tag) &&
           tag->d_tag != DT_NULL;
}

static uint64_t value_of_tag(const elf *file, int64_t wanted)
{
    elf_segment dynamic = segment_of_type(file, PT_DYNAMIC);
    elf_tag tag;
    for (size_t i = 0; tag_at(file, &dynamic, i, &tag); i++) {
        if (tag.d_tag == wanted) {
            return tag.d_un.d_val;
        }
    }
    return 0;
}

static const char *string_at(const elf *file, uint64_t address)
{
    elf_segment segment;
    for (int i = 0; segment_at(file, i, &segment); i++) {
        uint64_t within = address - segment.p_vaddr;
        if (segment.p_type == PT_LOAD && within < segment.p_filesz &&
            segment.p_offset + within < file->size) {
            return file->bytes + (segment.p_offset + within);
        }
    }
    return "";
}

static bool is_whole(const elf *file)
{
    elf_segment segment;
    for (int i = 0; i < file->header.e_phnum; i++) {
        if (!segment_at(file, i, &segment) || segment.p_offset > file->size ||
            segment.p_filesz > file->size - segment.p_offset) {
            return false;
        }
    }
    return file->header.e_phnum > 0;
}

static const char *machine_name(const elf_header *header)
{
    bool swapped = header->e_ident[EI_DATA] != own_header.e_ident[EI_DATA];
    switch (swapped ? __builtin_bswap16(header->e_machine) : header->e_machine) {
    case EM_X86_64:
        return header->e_ident[EI_CLASS] == ELFCLASS64 ? "x86-64" : "x32";
    case EM_386:
        return "32-bit x86";
    case EM_AARCH64:
        return "AArch64";
    case EM_ARM:
        return "32-bit ARM";
    case EM_RISCV:
        return "RISC-V";
    case EM_PPC64:
        return "64-bit PowerPC";
    default:
        return "another kind of processor";
    }
}

static bool note_library(const char *name, unsigned *libraries, vgdl_error *why)
{
    for (int i = 0; gvg_offered_library(i); i++) {
        if (strcmp(name, gvg_offered_library(i)) == 0) {
            *libraries |= 1U << i;
            return true;
        }
    }
    return (strncmp(name, "ld-linux", 8) == 0 && !strchr(name, '/')) ||
           vgdl_fail(why,
                     "the entry needs the library %.100s, which is missing where entries run; "
                     "they get only the C, maths and C++ libraries, so link that one statically",
                     name);
}

static bool note_libraries(const elf *file, unsigned *libraries, vgdl_error *why)
{
    elf_segment dynamic = segment_of_type(file, PT_DYNAMIC);
    uint64_t strings = value_of_tag(file, DT_STRTAB);
    elf_tag tag;
    int named = 0;
    for (size_t i = 0; named < 100 && tag_at(file, &dynamic, i, &tag); i++) {
        named += tag.d_tag == DT_NEEDED;
        if (tag.d_tag == DT_NEEDED &&
            !note_library(string_at(file, strings + tag.d_un.d_val), libraries, why)) {
            return false;
        }
    }
    return true;
}

static bool inspect_elf(elf *file, bool confined, gvg_duty *duty, unsigned *libraries,
                        vgdl_error *why)
{
    const elf_header *header = &file->header;
    bool has_header = read_at(file, 0, &file->header, sizeof file->header);
    if (has_header && (header->e_machine != own_header.e_machine ||
                       header->e_ident[EI_CLASS] != own_header.e_ident[EI_CLASS])) {
        return vgdl_fail(why,
                         "wrong architecture: the entry was built for %s, and this machine is "
                         "%s; build it here or submit its sources as a zip",
                         machine_name(header), machine_name(&own_header));
    }
    if (header->e_type == ET_REL) {
        return vgdl_fail(why, "this is an object file; link it with -shared to make a .so");
    }
    if (!has_header || !is_whole(file)) {
        return vgdl_fail(why, "the file is cut short or damaged");
    }
    bool program = header->e_type == ET_EXEC || segment_of_type(file, PT_INTERP).p_type ||
                   (value_of_tag(file, DT_FLAGS_1) & DF_1_PIE);
    *duty = program ? GVG_DUTY_PROGRAM : GVG_DUTY_LIBRARY;
    return program || !confined || note_libraries(file, libraries, why);
}

/* ---- Scripts ---- */

static bool is_system_program(const char *path)
{
    char *real = realpath(path, NULL);
    bool found =
        real && access(real, X_OK) == 0 &&
        (starts_with(real, strlen(real), "/usr/") || starts_with(real, strlen(real), "/bin/"));
    free(real);
    return found;
}

static bool is_on_system_path(const char *name)
{
    for (const char *folder = GVG_SYSTEM_PATH; *folder; folder += strspn(folder, ":")) {
        char path[512];
        int length = (int)strcspn(folder, ":");
        snprintf(path, sizeof path, "%.*s/%s", length, folder, name);
        if (is_system_program(path)) {
            return true;
        }
        folder += length;
    }
    return false;
}

static bool inspect_script(const char *bytes, bool confined, vgdl_error *why)
{
    char line[256], first[256] = "", second[256] = "";
    snprintf(line, sizeof line, "%.*s", (int)strcspn(bytes + 2, "\n"), bytes + 2);
    if (strchr(line, '\r')) {
        return vgdl_fail(why, "the script's #! line ends in a carriage return; save it with Unix "
                              "line ends");
    }
    sscanf(line, "%255s %255s", first, second);
    bool searched = strcmp(first, "/usr/bin/env") == 0 && *second != '-' && !strchr(second, '/');
    return !confined || (searched ? is_on_system_path(second) : is_system_program(first)) ||
           vgdl_fail(why,
                     "the script's interpreter '%s' is not installed under /usr, which is all "
                     "that an entry can see",
                     searched ? second : first);
}

/* ---- Anything else ---- */

static const char *guess_at(const char *bytes, size_t size)
{
    static const char *const guesses[][2] = {
        {"MZ", "this is a Windows program or library"},
        {"\xCF\xFA\xED\xFE", "this is a macOS program or library"},
        {"\xCA\xFE\xBA\xBE", "this is a macOS program or a Java class"},
        {"!<arch>", "this is a static library"},
        {"\x1F\x8B", "this is a gzip file"},
        {"\xEF\xBB\xBF#!", "this script has a byte-order mark before its #!"},
    };
    for (size_t i = 0; i < VGDL_COUNT(guesses); i++) {
        if (starts_with(bytes, size, guesses[i][0])) {
            return guesses[i][1];
        }
    }
    if (strstr(bytes, "gvg_generator_entry")) {
        return "this is source code, to be built with `cc -shared -fPIC`";
    }
    return size ? "this file is not an entry" : "this file is empty";
}

bool gvg_code_inspect(const char *bytes, size_t size, bool confined, gvg_duty *duty,
                      unsigned *libraries, vgdl_error *why)
{
    if (starts_with(bytes, size, ELFMAG)) {
        return inspect_elf(&(elf){bytes, size}, confined, duty, libraries, why);
    }
    if (starts_with(bytes, size, "#!")) {
        *duty = GVG_DUTY_PROGRAM;
        return inspect_script(bytes, confined, why);
    }
    return vgdl_fail(why,
                     "%s; an entry is a Linux .so, a zip, an executable, or a script that "
                     "begins with #!",
                     guess_at(bytes, size));
}
