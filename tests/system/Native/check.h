/* Checks that end the program at the first failure, and count the others. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "slipwalk.h"

static int passed;

static void check(int holds, const char *what, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s; last error: %s\n", file, line, what, slipwalk_last_error());
        exit(1);
    }
    passed++;
}

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == SLIPWALK_OK)
#define FAILS(call, code, words) CHECK((call) == SLIPWALK_##code && strstr(slipwalk_last_error(), words))

#endif
