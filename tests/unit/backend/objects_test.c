/* The libtcc at hand may never let these faults arise, so the object file is made up here. */
#include "backend/objects.h"

#include <elf.h>
#include <stddef.h>

#include "tests/unit/harness.h"

typedef struct {
    Elf64_Ehdr header;
    Elf64_Shdr sections[4];
    Elf64_Rela relocation;
    Elf64_Sym symbol;
} TinyObject;

static TinyObject object_with(uint32_t relocation, unsigned char symbol_type) {
    return (TinyObject){
        .header = {.e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS64},
                   .e_type = ET_REL,
                   .e_machine = EM_X86_64,
                   .e_shoff = offsetof(TinyObject, sections),
                   .e_shnum = 4},
        .sections = {[1] = {.sh_type = SHT_PROGBITS, .sh_flags = SHF_ALLOC},
                     [2] = {.sh_type = SHT_RELA,
                            .sh_info = 1,
                            .sh_offset = offsetof(TinyObject, relocation),
                            .sh_size = sizeof(Elf64_Rela)},
                     [3] = {.sh_type = SHT_SYMTAB,
                            .sh_offset = offsetof(TinyObject, symbol),
                            .sh_size = sizeof(Elf64_Sym)}},
        .relocation = {.r_info = relocation},
        .symbol = {.st_info = symbol_type},
    };
}

static const char *fault_of(TinyObject object, size_t length, bool is_in_low_memory) {
    const char *bytes = arena_copy(&test_arena, (const char *)&object, length);
    return find_object_fault((Slice){bytes, length},
                             &(Placement){.is_in_low_memory = is_in_low_memory});
}

START_TEST(absolute_addresses_need_low_memory) {
    TinyObject object = object_with(R_X86_64_32S, STT_FUNC);
    ck_assert_ptr_null(fault_of(object, sizeof object, true));
    assert_contains(fault_of(object, sizeof object, false), "-fPIC");
    object.sections[1].sh_flags = 0;
    ck_assert_ptr_null(fault_of(object, sizeof object, false));
    ck_assert_ptr_null(fault_of(object_with(R_X86_64_PC32, STT_FUNC), sizeof object, false));
}
END_TEST

START_TEST(a_thread_local_is_found_and_a_cut_file_is_not_overrun) {
    TinyObject object = object_with(R_X86_64_PC32, STT_TLS);
    assert_contains(fault_of(object, sizeof object, true), "thread-local");
    for (size_t length = 0; length < sizeof object; length++)
        ck_assert_ptr_null(fault_of(object, length, true));
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("object files", &tests);
    tcase_add_test(tests, absolute_addresses_need_low_memory);
    tcase_add_test(tests, a_thread_local_is_found_and_a_cut_file_is_not_overrun);
    return suite;
}
