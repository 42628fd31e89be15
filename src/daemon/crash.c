#include "daemon/crash.h"

#include <signal.h>

/* Those that end a process without asking, and that can be caught. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGSYS,
                                    SIGTRAP, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM};

static const struct displays *guarded;
static struct sigaction earlier[ARRAY_SIZE(fatal_signals)];

static void on_fatal_signal(int number)
{
	/* A second fault, in the rescue itself, then ends the process at once. */
	for (size_t i = 0; i < ARRAY_SIZE(fatal_signals); i++)
		sigaction(fatal_signals[i], &earlier[i], NULL);
	displays_rescue(guarded);
	raise(number);
}

void crash_guard(const struct displays *displays)
{
	struct sigaction action = {.sa_handler = on_fatal_signal};

	guarded = displays;
	for (size_t i = 0; i < ARRAY_SIZE(fatal_signals); i++) {
		sigaction(fatal_signals[i], NULL, &earlier[i]);
		/* A shell starts a background job with SIGQUIT ignored, and so it stays. */
		if (earlier[i].sa_handler != SIG_IGN)
			sigaction(fatal_signals[i], &action, NULL);
	}
}
