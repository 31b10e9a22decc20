#ifndef CHECK_H
#define CHECK_H

#include <slipwalk.h>
#include <stdio.h>
#include <stdlib.h>

static inline void fail(const char *message)
{
    fprintf(stderr, "error: %s\n", message);
    exit(2);
}

/* Ends the program with the library's message if a call failed. */
static inline void check(slipwalk_result result)
{
    if (result != SLIPWALK_OK) {
        fail(slipwalk_last_error());
    }
}

/* Ends the program unless a scenario has what the example needs. A verdict on any other would mean nothing. */
static inline void require(int holds, const char *path, const char *cause)
{
    if (!holds) {
        fprintf(stderr, "error: %s: %s\n", path, cause);
        exit(2);
    }
}

#endif
