/* Small macros that every folder uses. */
#pragma once

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(n) (1u << (n))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)
#define DIV_ROUND_UP(n, divisor) (((n) + (divisor)-1) / (divisor))

#define PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))
#define UNUSED __attribute__((unused))

/* Points `item` at each element in turn. An empty array may be NULL: nothing is added to it. */
#define FOR_EACH(item, array, count)                                                               \
	for (__typeof__(*(array)) *(item) = (array); (item) && (item) < (array) + (count); (item)++)
