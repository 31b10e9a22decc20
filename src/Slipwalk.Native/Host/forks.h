/*
 * Knows whether a fork has torn .NET's runtime. A child has only the thread that forked, while its copy of the runtime
 * still counts on all the others that ever called it.
 */
#ifndef FORKS_H
#define FORKS_H

/* These go around every call into the runtime. */
void forks_call_begins(void);
void forks_call_ends(void);

/* Why this process must not call into the runtime, or NULL. Once it must not, that stays so. */
const char *forks_damage(void);

#endif
