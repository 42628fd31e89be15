/* Time as signed 64-bit nanoseconds on the monotonic clock. Any thread may call. */
#pragma once

#include <stdint.h>
#include <time.h>

typedef int64_t nsec_t;

#define MICROSECOND ((nsec_t)1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define NEVER INT64_MAX

nsec_t clock_now(void);
nsec_t clock_wall(void);       /* since 1970; it can be set, and so can jump */
nsec_t clock_thread_cpu(void); /* that the caller has used */
void clock_sleep_until(nsec_t deadline);
struct timespec clock_timespec(nsec_t time);

/* The smallest step of clock_now: a microsecond on a Pi Zero, whatever clock_getres says. */
nsec_t clock_step(void);
