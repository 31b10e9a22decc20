#define _GNU_SOURCE
#include "runtime.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define HEAP_VARIABLE "SLIPWALK_HEAP_MB"

enum {
    MEGABYTE = 1 << 20,
    HEAP_USUAL = 4096,     /* MB. It holds some twenty grids of the largest size. */
    HEAP_STEP = 32,        /* MB. The heap is a multiple of this. The collector needs 20 to start. */
    HEAP_MAX = 1 << 20,    /* MB. Beyond a terabyte, the number is a mistake. */
    STACK_SIZE = MEGABYTE, /* Of the runtime's one thread. After mlockall, all of it is locked. */
};

/* The first call of any managed function starts the runtime. */
uint32_t managed_version(void);

/* The C library's own functions, whose calls the linker sends to the __wrap_ ones below. */
char *__real_getenv(const char *name);
int __real___libc_current_sigrtmin(void);
void *__real_mmap(void *address, size_t bytes, int access, int flags, int file, off_t offset);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *argument);

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static atomic_int started;
static char heap_bytes[sizeof "ffffffffffffffff"];
static int pause_signal;

/* Gives the runtime its heap's size, which it would otherwise make twice the machine's memory. */
char *__wrap_getenv(const char *name)
{
    return strcmp(name, "DOTNET_GCRegionRange") == 0 ? heap_bytes : __real_getenv(name);
}

/* The runtime pauses its threads with SIGRTMIN, which hosts like for their timers. It gets another in its place. */
int __wrap___libc_current_sigrtmin(void)
{
    return pause_signal;
}

/*
 * The runtime's thread gets a stack that the C library does not own. In a forked child, the library would give that
 * stack to a new thread or unmap it, and with it the runtime's record of the thread.
 */
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *argument)
{
    static _Alignas(max_align_t) char stack[STACK_SIZE];
    static atomic_flag stack_taken = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&stack_taken)) {
        pthread_attr_t own;
        pthread_attr_init(&own);
        pthread_attr_setdetachstate(&own, PTHREAD_CREATE_DETACHED);
        pthread_attr_setstack(&own, stack, sizeof stack);
        int error = __real_pthread_create(thread, &own, work, argument);
        pthread_attr_destroy(&own);

        /* The stack must also hold the host's thread-local variables, which may be too large for it. */
        if (error == 0) {
            return 0;
        }
    }
    return __real_pthread_create(thread, attributes, work, argument);
}

/*
 * The collector reserves a table of the heap's regions, but never makes its last page writable, and would crash once
 * the heap is nearly full (https://github.com/dotnet/runtime/issues/129681). So every reservation's last page is.
 */
void *__wrap_mmap(void *address, size_t bytes, int access, int flags, int file, off_t offset)
{
    char *range = __real_mmap(address, bytes, access, flags, file, offset);
    if (range != MAP_FAILED && address == NULL && access == PROT_NONE && !started) {
        size_t page = (size_t)sysconf(_SC_PAGESIZE);
        mprotect(range + (bytes - 1) / page * page, page, PROT_READ | PROT_WRITE);
    }
    return range;
}

void *__wrap_mmap64(void *address, size_t bytes, int access, int flags, int file, off_t offset)
{
    return __wrap_mmap(address, bytes, access, flags, file, offset);
}

/* The highest real-time signal that the host neither handles nor blocks, or 0. Valgrind keeps SIGRTMAX for itself. */
static int unused_signal(void)
{
    sigset_t blocked;
    pthread_sigmask(SIG_SETMASK, NULL, &blocked);
    int unhandled = 0;
    for (int number = SIGRTMAX - 1; number >= __real___libc_current_sigrtmin(); number--) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL) {
            continue;
        }
        if (!sigismember(&blocked, number)) {
            return number;
        }
        /* A thread that blocks every signal says nothing about which are in use. */
        if (unhandled == 0) {
            unhandled = number;
        }
    }
    return unhandled;
}

/* Trying it covers every kind of limit: on address space, and on locked memory after mlockall. */
static int can_reserve(long megabytes)
{
    size_t bytes = (size_t)megabytes * MEGABYTE;
    void *range = __real_mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (range == MAP_FAILED) {
        return 0;
    }
    munmap(range, bytes);
    return 1;
}

/* The heap that the user asks for, MB; 0 if that is not a number in range. */
static long wanted_heap(void)
{
    const char *text = __real_getenv(HEAP_VARIABLE);
    if (text == NULL || *text == '\0') {
        return HEAP_USUAL;
    }
    char *end;
    long megabytes = strtol(text, &end, 10);
    return *end == '\0' && megabytes >= HEAP_STEP && megabytes <= HEAP_MAX ? megabytes : 0;
}

/* What a heap needs, MB: half as much again is left for the runtime's tables, the walks' and the host. */
static long room_for(long heap)
{
    return heap + heap / 2;
}

/* The largest heap up to the one wanted that the process's limits allow, MB; 0 if there is none. */
static long fitting_heap(long wanted)
{
    long heap = wanted - wanted % HEAP_STEP;
    while (heap > 0 && !can_reserve(room_for(heap))) {
        heap -= HEAP_STEP;
    }
    return heap;
}

static void start_and_restore_signals(void)
{
    /* The runtime's one thread inherits this mask, so none of the host's signals is ever delivered to it. */
    sigset_t all_but_faults, mask;
    sigfillset(&all_but_faults);
    sigdelset(&all_but_faults, SIGSEGV);
    sigdelset(&all_but_faults, SIGFPE);
    pthread_sigmask(SIG_BLOCK, &all_but_faults, &mask);

    /* The runtime sets SIGPIPE to be ignored, although the library writes to no pipe. */
    struct sigaction on_broken_pipe;
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    managed_version();
    sigaction(SIGPIPE, &on_broken_pipe, NULL);

    sigdelset(&mask, pause_signal);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* The runtime would abort the process where this refuses. */
static const char *try_to_start(void)
{
    static _Thread_local char refusal[256];
    long wanted = wanted_heap();
    if (wanted == 0) {
        snprintf(refusal, sizeof refusal, HEAP_VARIABLE " must be a whole number from %d to %d", HEAP_STEP, HEAP_MAX);
        return refusal;
    }

    long heap = fitting_heap(wanted);
    if (heap == 0) {
        snprintf(refusal, sizeof refusal,
                 "the library needs %ld MB more than this process may map; raise its limit on locked memory "
                 "(ulimit -l) if it has called mlockall, or else on address space (ulimit -v)",
                 room_for(HEAP_STEP));
        return refusal;
    }
    snprintf(heap_bytes, sizeof heap_bytes, "%zx", (size_t)heap * MEGABYTE);

    pause_signal = unused_signal();
    if (pause_signal == 0) {
        return "the library needs one real-time signal, and this process handles them all";
    }

    start_and_restore_signals();
    started = 1;
    return NULL;
}

const char *runtime_start(void)
{
    if (started) {
        return NULL;
    }
    pthread_mutex_lock(&starting);
    const char *refusal = started ? NULL : try_to_start();
    pthread_mutex_unlock(&starting);
    return refusal;
}

int runtime_is_started(void)
{
    return started;
}
