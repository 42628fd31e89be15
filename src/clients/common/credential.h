/* The secrets that systemd hands to a service. For the main thread. */
#pragma once

/*
 * The path of the credential's file, which the caller frees, or NULL if there is none. Our units
 * supply a blank line for a file that is missing, so the file may hold just that.
 */
char *credential_path(const char *name);
