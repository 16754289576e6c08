#include "backend/objects.h"

#include <ar.h>
#include <elf.h>
#include <string.h>

typedef struct {
    Slice bytes;
    Elf64_Ehdr header;
    const Placement *placement;
    bool is_linked;
    const char *fault;
} Object;

/* Empty unless all of it lies within `whole`. */
static Slice part_of(Slice whole, uint64_t offset, uint64_t size) {
    bool is_inside = offset <= whole.length && size <= whole.length - offset;
    return is_inside ? (Slice){whole.bytes + offset, (size_t)size} : (Slice){0};
}

static bool read_entry(Slice table, size_t index, void *entry, size_t size) {
    if (index >= table.length / size)
        return false;
    memcpy(entry, table.bytes + index * size, size);
    return true;
}

/* All zeros if there is no such section. */
static Elf64_Shdr section_at(const Object *object, size_t index) {
    Elf64_Shdr section = {0};
    read_entry(
        part_of(object->bytes, object->header.e_shoff, object->header.e_shnum * sizeof section),
        index, &section, sizeof section);
    return section;
}

static Slice contents_of(const Object *object, Elf64_Shdr section) {
    return part_of(object->bytes, section.sh_offset, section.sh_size);
}

static void inspect_symbols(Object *object, Elf64_Shdr section) {
    const Placement *placement = object->placement;
    Slice names = contents_of(object, section_at(object, section.sh_link));
    bool has_names = names.length && !names.bytes[names.length - 1];
    Elf64_Sym symbol;
    for (size_t i = 0; read_entry(contents_of(object, section), i, &symbol, sizeof symbol); i++) {
        if (ELF64_ST_TYPE(symbol.st_info) == STT_TLS)
            object->fault = "it uses a thread-local variable";
        if (!object->is_linked && ELF64_ST_BIND(symbol.st_info) == STB_GLOBAL &&
            symbol.st_shndx != SHN_UNDEF && has_names && symbol.st_name < names.length)
            object->is_linked = placement->defines(placement->linker, names.bytes + symbol.st_name);
    }
}

/* Debugging information has 32-bit addresses too, but it is not loaded. */
static void inspect_relocations(Object *object, Elf64_Shdr section) {
    if (object->placement->is_in_low_memory || object->header.e_machine != EM_X86_64 ||
        !(section_at(object, section.sh_info).sh_flags & SHF_ALLOC))
        return;
    Elf64_Rela entry;
    for (size_t i = 0; read_entry(contents_of(object, section), i, &entry, sizeof entry); i++)
        if (ELF64_R_TYPE(entry.r_info) == R_X86_64_32 || ELF64_R_TYPE(entry.r_info) == R_X86_64_32S)
            object->fault = "it was compiled without -fPIC";
}

static const char *inspect_object(Slice bytes, const Placement *placement, bool is_member) {
    Object object = {.bytes = bytes, .placement = placement, .is_linked = !is_member};
    if (!slice_starts_with(bytes, ELFMAG) ||
        !read_entry(bytes, 0, &object.header, sizeof object.header) ||
        object.header.e_ident[EI_CLASS] != ELFCLASS64 || object.header.e_type != ET_REL)
        return NULL;
    for (size_t i = 0; i < object.header.e_shnum; i++) {
        Elf64_Shdr section = section_at(&object, i);
        if (section.sh_type == SHT_SYMTAB)
            inspect_symbols(&object, section);
        else if (section.sh_type == SHT_RELA)
            inspect_relocations(&object, section);
    }
    return object.is_linked ? object.fault : NULL;
}

static uint64_t member_size(const struct ar_hdr *header) {
    uint64_t size = 0;
    for (size_t i = 0; i < sizeof header->ar_size && is_digit(header->ar_size[i]); i++)
        size = size * 10 + (uint64_t)(header->ar_size[i] - '0');
    return size;
}

const char *find_object_fault(Slice file, const Placement *placement) {
    if (!slice_starts_with(file, ARMAG))
        return inspect_object(file, placement, false);
    const char *fault = NULL;
    struct ar_hdr header;
    for (uint64_t at = SARMAG;
         !fault && read_entry(part_of(file, at, sizeof header), 0, &header, sizeof header);) {
        uint64_t size = member_size(&header);
        fault = inspect_object(part_of(file, at + sizeof header, size), placement, true);
        at += sizeof header + size + size % 2;
    }
    return fault;
}
