/* Preloaded into bgk by the tests, to bring about faults at an exact point.
 *
 *   FAULT_AFTER=N     once N bytes have been written with pwrite, further writes meet a full disk,
 *   FAULT_SIGNAL=S    or the process gets the signal S
 *   FAULT_NO_LOCKS=1  the file system has no locks
 *   FAULT_TRACE=1     each pwrite and fdatasync is reported on stderr
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

ssize_t pwrite64(int fd, const void *data, size_t size, off64_t offset) {
    static atomic_llong written;
    ssize_t (*real)(int, const void *, size_t, off64_t) = dlsym(RTLD_NEXT, "pwrite64");
    const char *after = getenv("FAULT_AFTER"), *signal = getenv("FAULT_SIGNAL");
    long long before = atomic_fetch_add(&written, (long long)size);
    if (after && before + (long long)size > atoll(after)) {
        if (!signal) {
            errno = ENOSPC;
            return -1;
        }
        if (before <= atoll(after)) kill(getpid(), atoi(signal));
    }
    if (getenv("FAULT_TRACE")) dprintf(2, "write %lld\n", (long long)offset);
    return real(fd, data, size, offset);
}

ssize_t pwrite(int fd, const void *data, size_t size, off_t offset) {
    return pwrite64(fd, data, size, offset);
}

int fdatasync(int fd) {
    int (*real)(int) = dlsym(RTLD_NEXT, "fdatasync");
    if (getenv("FAULT_TRACE")) dprintf(2, "sync\n");
    return real(fd);
}

int flock(int fd, int operation) {
    int (*real)(int, int) = dlsym(RTLD_NEXT, "flock");
    if (!getenv("FAULT_NO_LOCKS")) return real(fd, operation);
    errno = ENOLCK;
    return -1;
}
