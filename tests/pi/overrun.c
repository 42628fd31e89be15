/*
 * Preloaded into the daemon, to make it run as on a badly loaded host. Of each thread's sleeps, one
 * in a hundred ends 1.8 to 3 ms late. One in ten of the main thread's ends up to 20 ms late. With
 * OVERRUNS in the environment, a thread has only that many.
 */
#include <dlfcn.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <time.h>

static void stall(long one_in, long least_us, long most_us)
{
	static _Thread_local unsigned short seed[3] = {1, 2, 3};
	static _Thread_local long count;

	if (nrand48(seed) % one_in == 0) {
		const char *most = getenv("OVERRUNS");

		if (most && ++count > strtol(most, NULL, 10))
			return;

		long microseconds = least_us + nrand48(seed) % (most_us - least_us);

		nanosleep(&(struct timespec){.tv_nsec = microseconds * 1000}, NULL);
	}
}

/* In a 32-bit program with 64-bit time, glibc's headers give the function this name. */
#if __TIMESIZE == 32
#define CLOCK_NANOSLEEP "__clock_nanosleep_time64"
#else
#define CLOCK_NANOSLEEP "clock_nanosleep"
#endif

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
	static _Thread_local __typeof__(clock_nanosleep) *real;

	if (!real)
		real = dlsym(RTLD_NEXT, CLOCK_NANOSLEEP);

	int result = real(clock, flags, time, left);

	stall(100, 1800, 3000);
	return result;
}

int epoll_wait(int fd, struct epoll_event *events, int count, int timeout)
{
	int result = epoll_pwait(fd, events, count, timeout, NULL);

	stall(10, 0, 20000);
	return result;
}
