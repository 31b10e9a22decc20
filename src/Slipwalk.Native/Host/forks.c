#define _GNU_SOURCE
#include "forks.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define ADVICE                                                                                                   \
    ", so it cannot use Slipwalk; end such threads before a fork, or start a new program, as Python's "          \
    "multiprocessing does with its \"spawn\" and \"forkserver\" methods"

static const char FORKED_IN_A_CALL[] = "this process was forked while another thread was in a call of Slipwalk" ADVICE;
static const char THREAD_STARTED[] =
    "this process was forked beside another thread that had used Slipwalk, and has started a thread itself" ADVICE;

static atomic_int calls_running;

/*
 * The living threads that the runtime knows. Each has a value under the key, whose destructor counts it out. The
 * program's first thread is left out, since no other ever takes over its memory.
 */
static atomic_int known_threads;
static pthread_key_t known;
static pid_t first_thread;
static _Thread_local int has_called;

/*
 * Whether the runtime knows idle threads that a fork left behind. That does no harm until a new thread takes over the
 * memory of one, in which the runtime keeps its record of it.
 */
static int has_ghosts;

static const char *_Atomic damage;

static int64_t nanoseconds(clockid_t clock)
{
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

static int ever_had_another_thread(void)
{
    /* The folder has a link for each thread, besides the two that any folder has. */
    struct stat threads;
    if (stat("/proc/self/task", &threads) == 0 && threads.st_nlink > 3) {
        return 1;
    }

    /* One that has ended still counts in the process's time. Read last, the time of a lone thread is the greater. */
    int64_t of_process = nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
    return of_process > nanoseconds(CLOCK_THREAD_CPUTIME_ID);
}

const char *forks_damage(void)
{
    if (has_ghosts && damage == NULL && ever_had_another_thread()) {
        damage = THREAD_STARTED;
    }
    return damage;
}

void forks_call_begins(void)
{
    calls_running++;
    if (has_called) {
        return;
    }
    has_called = 1;
    if (syscall(SYS_gettid) != first_thread && pthread_setspecific(known, &known) == 0) {
        known_threads++;
    }
}

void forks_call_ends(void)
{
    calls_running--;
}

static void thread_ends(void *unused)
{
    (void)unused;
    known_threads--;
}

/* The child inherits the damage, but could no longer see its cause. */
static void before_fork(void)
{
    forks_damage();
}

static void after_fork_in_child(void)
{
    int this_thread = pthread_getspecific(known) != NULL;
    has_ghosts |= known_threads > this_thread;
    if (calls_running > 0) {
        damage = FORKED_IN_A_CALL;
    }
}

__attribute__((constructor)) static void watch_forks(void)
{
    first_thread = getpid();
    pthread_key_create(&known, thread_ends);
    pthread_atfork(before_fork, NULL, after_fork_in_child);
}
