#include "daemon/crash.h"

#include <signal.h>

/* Those that end a process without asking, can be caught, and are ever sent. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGSYS,
                                    SIGTRAP, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM};

static const struct displays *to_rescue;
static struct sigaction earlier[ARRAY_SIZE(fatal_signals)];

static void on_fatal_signal(int number)
{
	/* A second fault, in the rescue itself, then ends the process at once. */
	for (size_t i = 0; i < ARRAY_SIZE(fatal_signals); i++)
		sigaction(fatal_signals[i], &earlier[i], NULL);
	displays_rescue(to_rescue);
	raise(number);
}

void crash_catch(const struct displays *displays)
{
	struct sigaction action = {.sa_handler = on_fatal_signal};

	to_rescue = displays;
	for (size_t i = 0; i < ARRAY_SIZE(fatal_signals); i++) {
		sigaction(fatal_signals[i], NULL, &earlier[i]);
		/* A shell starts a background job with SIGQUIT ignored, and so it stays. */
		if (earlier[i].sa_handler != SIG_IGN)
			sigaction(fatal_signals[i], &action, NULL);
	}
}
