#include "refresh/meter.h"

#include "util/macros.h"

/* Buckets are a microsecond wide at first, and double their width after every STEPS. */
#define STEPS 32

/* About a millisecond, but a power of two: an ARMv6 takes hundreds of instructions to divide. */
#define PROGRESS_SHIFT 20

/* There is one writer, so no read-modify-write instruction or fence is needed. */
static void put(atomic_uint *number, unsigned value)
{
	atomic_store_explicit(number, value, memory_order_relaxed);
}

static unsigned get(const atomic_uint *number)
{
	return atomic_load_explicit(number, memory_order_relaxed);
}

void meter_progress(struct meter *meter, nsec_t now)
{
	put(&meter->progress, (unsigned)(now >> PROGRESS_SHIFT) | 1);
}

void meter_rest(struct meter *meter)
{
	put(&meter->progress, 0);
}

nsec_t meter_stall(const struct meter *meter, nsec_t now)
{
	unsigned progress = get(&meter->progress);
	int32_t elapsed = (int32_t)((unsigned)(now >> PROGRESS_SHIFT) - progress);

	return progress ? (nsec_t)MAX(elapsed, 0) << PROGRESS_SHIFT : 0;
}

static unsigned bucket_of(unsigned microseconds)
{
	unsigned shift = 0;

	while (microseconds >> shift >= 2 * STEPS)
		shift++;
	return MIN(shift * STEPS + (microseconds >> shift), LATENESS_BUCKETS - 1);
}

static unsigned bucket_top(unsigned bucket)
{
	unsigned shift = MAX(bucket / STEPS, 1) - 1;

	return ((bucket - shift * STEPS + 1) << shift) - 1;
}

void meter_phase(struct meter *meter, nsec_t lateness, bool is_late)
{
	unsigned microseconds = (unsigned)CLAMP(lateness, 0, UINT32_MAX) / 1000;
	atomic_uint *bucket = &meter->lateness[bucket_of(microseconds)];

	/* After some weeks a bucket is full; halving them all keeps their proportions. */
	if (get(bucket) == UINT32_MAX)
		for (unsigned i = 0; i < LATENESS_BUCKETS; i++)
			put(&meter->lateness[i], get(&meter->lateness[i]) / 2);
	put(bucket, get(bucket) + 1);
	put(&meter->lateness_max_us, MAX(get(&meter->lateness_max_us), microseconds));
	put(&meter->late, get(&meter->late) + is_late);
}

unsigned meter_lateness_p99(const struct meter *meter)
{
	uint64_t total = 0, above = 0;
	unsigned bucket;

	for (bucket = 0; bucket < LATENESS_BUCKETS; bucket++)
		total += get(&meter->lateness[bucket]);
	while (--bucket > 0 && (above += get(&meter->lateness[bucket])) <= total / 100)
		continue;
	return MIN(bucket_top(bucket), get(&meter->lateness_max_us));
}

void meter_begin_scanning(struct meter *meter, nsec_t take_at, nsec_t period)
{
	put(&meter->take_us, (unsigned)(take_at / MICROSECOND));
	put(&meter->scan_time_us,
	    (unsigned)((take_at + period) / MICROSECOND) - get(&meter->lost_us));
	put(&meter->period_us, (unsigned)(period / MICROSECOND));
}

void meter_scan(struct meter *meter, nsec_t take_at, nsec_t period)
{
	nsec_t window = take_at - meter->window_start;

	put(&meter->scans, get(&meter->scans) + 1);
	put(&meter->take_us, (unsigned)(take_at / MICROSECOND));
	put(&meter->period_us, (unsigned)(period / MICROSECOND));
	put(&meter->lost_us, get(&meter->take_us) - get(&meter->scan_time_us));

	/* The first figure comes early, so that `status` has one soon after a start. */
	bool is_due = window >= (get(&meter->millihertz) ? SECOND : SECOND / 10);

	if (meter->window_scans && is_due) {
		put(&meter->millihertz, (unsigned)(1000 * SECOND * meter->window_scans / window));
		meter->window_scans = 0;
	}
	if (meter->window_scans++ == 0)
		meter->window_start = take_at;
}

uint32_t meter_take(struct meter *meter)
{
	uint32_t scan_time = get(&meter->scan_time_us);

	put(&meter->scan_time_us, scan_time + get(&meter->period_us));
	return scan_time;
}

void meter_end_scanning(struct meter *meter)
{
	put(&meter->period_us, 0);
	put(&meter->millihertz, 0);
	meter->is_slowed = false;
	meter->window_scans = 0;
}

nsec_t meter_before_take(const struct meter *meter, nsec_t time, nsec_t lead, nsec_t now)
{
	nsec_t period = get(&meter->period_us) * MICROSECOND, now_us = now / MICROSECOND;

	if (period == 0)
		return time;

	nsec_t take_at =
		(now_us + (int32_t)(get(&meter->take_us) - (unsigned)now_us)) * MICROSECOND;
	nsec_t wait = (take_at - lead - time) % period;

	return time + (wait < 0 ? wait + period : wait);
}
