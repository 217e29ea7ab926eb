/* Uses setpm and the library of neighbour.rs in one program. */

#include <setpm.h>

bool neighbour_catches_a_panic(void);

int main(void) {
    const uint32_t symbols[] = {1, 2, 1};
    setpm_string *string;
    bool equal = false;
    setpm_string_new(symbols, 3, NULL, 3, 0, &string);
    setpm_compare_exact(string, string, &equal);
    setpm_string_free(string);
    return !(equal && neighbour_catches_a_panic());
}
