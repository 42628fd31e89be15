/*
 * Keeps what refresh threads touch in RAM, so that none waits for the SD card with a row lit. For
 * the main thread, after it has started them.
 */
#pragma once

/* Locks only what is mapped now, so no later allocation can fail for it. Returns 0 or an errno. */
int resident_lock(void);
