/* The secrets that systemd hands to a service. For the main thread. */
#pragma once

/*
 * The path of the credential's file, which the caller frees, or NULL if there is none. A unit
 * cannot ask for one that may be absent, so ours fall back to a blank line.
 */
char *credential_path(const char *name);
