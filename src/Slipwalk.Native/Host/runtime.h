/* Starts .NET's runtime inside the host's process, and takes as little from that process as it can. */
#ifndef RUNTIME_H
#define RUNTIME_H

/*
 * Starts the runtime, unless it runs already. Any thread may call it. Returns NULL, or why it cannot start: a text
 * that lasts until the thread's next call. After a refusal, a later call tries again.
 */
const char *runtime_start(void);

int runtime_is_started(void);

#endif
