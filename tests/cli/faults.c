/* Preloaded into bgk by the tests, to bring about faults at an exact point.
 *
 *   FAULT_AFTER=N     once N bytes have been written with pwrite, further writes meet a full disk,
 *   FAULT_SIGNAL=S    or the process gets the signal S
 *   FAULT_TWICE=1     twice in a row, as from GNU timeout
 *   FAULT_NO_LOCKS=1  the file system has no locks
 *   FAULT_ANY_LOCK=1  it grants every lock, as Lustre's localflock does to different hosts
 *   FAULT_SYNC=1      the first fdatasync fails
 *   FAULT_CGROUP=1    the files of control groups are read from the folder `root`
 *   FAULT_CORES=N     each rank of Open MPI is bound to N cores of its own
 *   FAULT_TRACE=1     each pwrite and fdatasync is reported on stderr
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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
        for (int n = getenv("FAULT_TWICE") ? 2 : 1; n > 0 && before <= atoll(after); n--) {
            raise(atoi(signal));
        }
    }
    if (getenv("FAULT_TRACE")) dprintf(2, "write %lld\n", (long long)offset);
    return real(fd, data, size, offset);
}

ssize_t pwrite(int fd, const void *data, size_t size, off_t offset) {
    return pwrite64(fd, data, size, offset);
}

int fdatasync(int fd) {
    int (*real)(int) = dlsym(RTLD_NEXT, "fdatasync");
    static atomic_int calls;
    if (getenv("FAULT_SYNC") && calls++ == 0) {
        errno = EIO;
        return -1;
    }
    if (getenv("FAULT_TRACE")) dprintf(2, "sync\n");
    return real(fd);
}

int flock(int fd, int operation) {
    int (*real)(int, int) = dlsym(RTLD_NEXT, "flock");
    if (getenv("FAULT_ANY_LOCK")) return 0;
    if (!getenv("FAULT_NO_LOCKS")) return real(fd, operation);
    errno = ENOLCK;
    return -1;
}

int open64(const char *path, int flags, ...) {
    int (*real)(const char *, int, ...) = dlsym(RTLD_NEXT, "open64");
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    char moved[4096];
    if (getenv("FAULT_CGROUP") && path[0] == '/' && strstr(path, "/cgroup")) {
        snprintf(moved, sizeof moved, "root%s", path);
        path = moved;
    }
    return real(path, flags, mode);
}

int sched_getaffinity(pid_t pid, size_t size, cpu_set_t *set) {
    int (*real)(pid_t, size_t, cpu_set_t *) = dlsym(RTLD_NEXT, "sched_getaffinity");
    const char *cores = getenv("FAULT_CORES"), *rank = getenv("OMPI_COMM_WORLD_RANK");
    int status = real(pid, size, set);
    if (status == 0 && cores && rank) {
        CPU_ZERO_S(size, set);
        for (int n = 0; n < atoi(cores); n++) CPU_SET_S(atoi(rank) * atoi(cores) + n, size, set);
    }
    return status;
}
