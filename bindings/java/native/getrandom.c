/* The one function that setpm uses and glibc 2.17 lacks. On a kernel without the call, setpm reads
 * /dev/urandom. */

#include <sys/syscall.h>
#include <unistd.h>

__attribute__((visibility("hidden"))) ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
    return syscall(SYS_getrandom, buffer, size, flags);
}
