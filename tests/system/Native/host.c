/* Hosts that the library must be a good guest in. The argument names one, and each prints what it saw. */
#define _GNU_SOURCE
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "slipwalk.h"

#define CHECK(condition) check(condition, #condition, __LINE__)

enum { MEGABYTE = 1 << 20, NOBODY = 65534 };

static volatile sig_atomic_t caught[NSIG];
static sigjmp_buf after_fault;

static void check(int holds, const char *what, int line)
{
    if (!holds) {
        fprintf(stderr, "host.c:%d: %s; last error: %s\n", line, what, slipwalk_last_error());
        _exit(1);
    }
}

static void count_signal(int number)
{
    caught[number]++;
    if (number == SIGSEGV) {
        siglongjmp(after_fault, 1);
    }
}

static slipwalk_result try_walk(const char *text)
{
    slipwalk_handle scenario = 1, walk = 0;
    slipwalk_result result = slipwalk_scenario_parse(text, NULL, NULL, &scenario);
    if (result != SLIPWALK_OK) {
        CHECK(scenario == 0);
        return result;
    }
    result = slipwalk_walk_run(scenario, &walk);
    CHECK(slipwalk_free(walk) == SLIPWALK_OK && slipwalk_free(scenario) == SLIPWALK_OK);
    return result;
}

/* Walks often enough to fill the heap's youngest part several times, so that it is collected. */
static void *walk_often(void *unused)
{
    for (int i = 0; i < 300; i++) {
        CHECK(try_walk("duration = 0.05\nterrain.segments = [{ type = 'wave', length = 50, height = 0.1 }]") == 0);
    }
    return unused;
}

static void walk_on_threads(void)
{
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) {
        CHECK(pthread_create(&threads[i], NULL, walk_often, NULL) == 0);
    }
    for (int i = 0; i < 3; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
}

/* A figure of /proc/self/status. */
static long status(const char *name)
{
    char line[256];
    long value = -1;
    FILE *file = fopen("/proc/self/status", "r");
    CHECK(file != NULL);
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, name, strlen(name)) == 0) {
            value = atol(line + strlen(name));
        }
    }
    fclose(file);
    return value;
}

static void limit(int resource, long megabytes)
{
    struct rlimit limits;
    CHECK(getrlimit(resource, &limits) == 0);
    limits.rlim_cur = (rlim_t)megabytes * MEGABYTE;
    CHECK(setrlimit(resource, &limits) == 0);
}

static void keeps_its_signals(void)
{
    const int own[] = {SIGPIPE, SIGINT, SIGSEGV, SIGFPE, SIGRTMIN, SIGRTMAX - 1};
    for (size_t i = 0; i < sizeof own / sizeof *own; i++) {
        signal(own[i], count_signal);
    }
    struct sigaction before[NSIG] = {0}, after = {0};
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, &before[number]);
    }

    walk_often(NULL);
    walk_on_threads();

    printf("replaced:");
    for (int number = 1; number < NSIG; number++) {
        if (sigaction(number, NULL, &after) == 0 && after.sa_handler != before[number].sa_handler) {
            printf(number >= SIGRTMIN ? " SIGRTMAX%d" : " %d", number >= SIGRTMIN ? number - SIGRTMAX : number);
        }
    }

    int ends[2];
    CHECK(pipe(ends) == 0 && close(ends[0]) == 0 && write(ends[1], "x", 1) == -1);
    raise(SIGFPE);
    volatile char *guard = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (sigsetjmp(after_fault, 1) == 0) {
        *guard = 1;
    }
    printf("\ncaught: SIGPIPE %d, SIGFPE %d, SIGSEGV %d, SIGRTMIN %d\n", caught[SIGPIPE], caught[SIGFPE],
           caught[SIGSEGV], caught[SIGRTMIN]);
}

/* A signal that the library's thread accepted would end the process. */
static void waits_for_signals(void)
{
    CHECK(try_walk("") == SLIPWALK_OK);
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGTERM);
    sigaddset(&awaited, SIGRTMIN);
    pthread_sigmask(SIG_BLOCK, &awaited, NULL);
    CHECK(kill(getpid(), SIGTERM) == 0 && kill(getpid(), SIGRTMIN) == 0);
    walk_often(NULL);

    const struct timespec no_wait = {0};
    CHECK(sigtimedwait(&awaited, NULL, &no_wait) == SIGTERM);
    CHECK(sigtimedwait(&awaited, NULL, &no_wait) == SIGRTMIN);
    printf("got both\n");
}

/* Prints the address space that a walk adds, MB, and the threads. */
static void measures(const char *text)
{
    long before = status("VmSize:");
    if (try_walk(text) == SLIPWALK_OK) {
        printf("%ld MB, %ld threads\n", (status("VmSize:") - before) / 1024, status("Threads:"));
    } else {
        printf("%s\n", slipwalk_last_error());
    }
}

/* Keeps scenarios until one is refused, and must work again once they are freed. */
static void fills_the_heap(const char *text)
{
    static slipwalk_handle kept[100000];
    size_t count = 0;
    while (slipwalk_scenario_parse(text, NULL, NULL, &kept[count]) == SLIPWALK_OK) {
        count++;
        CHECK(count < sizeof kept / sizeof *kept);
    }
    printf("%zu kept: %s\n", count, slipwalk_last_error());
    while (count > 0) {
        count--;
        CHECK(slipwalk_free(kept[count]) == SLIPWALK_OK);
    }
    CHECK(try_walk("duration = 1") == SLIPWALK_OK);
}

/* The superuser's memory is locked without limit, so it must become someone else. */
static void locks_its_memory(long megabytes)
{
    limit(RLIMIT_MEMLOCK, megabytes);
    CHECK(geteuid() != 0 || setuid(NOBODY) == 0);
    CHECK(mlockall(MCL_FUTURE) == 0);
    measures("duration = 1");
    CHECK(munlockall() == 0 && try_walk("duration = 1") == SLIPWALK_OK);
}

static void *walk_for_a_day(void *scenario)
{
    slipwalk_handle walk;
    slipwalk_walk_run(*(slipwalk_handle *)scenario, &walk);
    return NULL;
}

static void *walk_and_idle(void *walked)
{
    walk_often(NULL);
    pthread_barrier_wait(walked);
    pause();
    return NULL;
}

static void in_a_child(void (*work)(void))
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        work();
        fflush(stdout);
        _exit(0);
    }
    int ending;
    CHECK(waitpid(child, &ending, 0) == child && ending == 0);
}

static void is_refused(void)
{
    CHECK(try_walk("") == SLIPWALK_FAILED && slipwalk_version() == SLIPWALK_VERSION);
    printf("%s\n", slipwalk_last_error());
}

static void is_refused_as_is_its_own_child(void)
{
    is_refused();
    in_a_child(is_refused);
}

static void forks_during_a_walk(void)
{
    static slipwalk_handle scenario;
    const char *text = "duration = 86400\ncontrol_rate = 100000\nrecord_every = 1000000";
    CHECK(slipwalk_scenario_parse(text, NULL, NULL, &scenario) == SLIPWALK_OK);
    pthread_t walker;
    clockid_t clock;
    CHECK(pthread_create(&walker, NULL, walk_for_a_day, &scenario) == 0 && pthread_getcpuclockid(walker, &clock) == 0);

    /* Nothing but its walk can use this much of the processor. */
    struct timespec used = {0};
    while (used.tv_sec == 0 && used.tv_nsec < 50000000) {
        CHECK(clock_gettime(clock, &used) == 0);
    }
    in_a_child(is_refused_as_is_its_own_child);
    walk_often(NULL);
}

static void *do_nothing(void *unused)
{
    return unused;
}

/* So many that their stacks push the parent's out of the C library's cache. */
static void start_and_end_threads(void)
{
    enum { COUNT = 32 };
    pthread_t threads[COUNT];
    for (int i = 0; i < COUNT; i++) {
        CHECK(pthread_create(&threads[i], NULL, do_nothing, NULL) == 0);
    }
    for (int i = 0; i < COUNT; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
}

static void walks_among_threads(void)
{
    start_and_end_threads();
    walk_on_threads();
    walk_often(NULL);
    printf("the child walked\n");
}

static void forks_alone(void)
{
    walk_on_threads();
    walk_often(NULL);
    in_a_child(walks_among_threads);
}

static void walks_until_it_starts_a_thread(void)
{
    walk_often(NULL);
    printf("the child walked\n");
    start_and_end_threads();
    in_a_child(is_refused);
    is_refused();
}

static void forks_beside_idle_threads(void)
{
    enum { IDLE = 2 };
    static pthread_barrier_t walked;
    pthread_barrier_init(&walked, NULL, IDLE + 1);
    for (int i = 0; i < IDLE; i++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, walk_and_idle, &walked) == 0);
    }
    pthread_barrier_wait(&walked);
    in_a_child(walks_until_it_starts_a_thread);
}

int main(int argc, char **argv)
{
    CHECK(argc > 1);
    const char *host = argv[1];
    const char *detail = argc > 2 ? argv[2] : "";
    if (strcmp(host, "signals") == 0) {
        keeps_its_signals();
    } else if (strcmp(host, "sigwait") == 0) {
        waits_for_signals();
    } else if (strcmp(host, "walk") == 0) {
        measures(detail);
    } else if (strcmp(host, "fill") == 0) {
        fills_the_heap(detail);
    } else if (strcmp(host, "address-limit") == 0) {
        limit(RLIMIT_AS, atol(detail));
        measures("");
    } else if (strcmp(host, "mlockall") == 0) {
        locks_its_memory(atol(detail));
    } else if (strcmp(host, "fork-busy") == 0) {
        forks_during_a_walk();
    } else if (strcmp(host, "fork-alone") == 0) {
        forks_alone();
    } else {
        CHECK(strcmp(host, "fork-idle") == 0);
        forks_beside_idle_threads();
    }
    return 0;
}
