/* SPDX-License-Identifier: MIT OR GPL-2.0 */
/* What the simulated buses put on their wires. trace.py reads these events in binary. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM buses
#if !defined(BUSES_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define BUSES_TRACE_H
#include <linux/tracepoint.h>

/* clang-format off */
DECLARE_EVENT_CLASS(wire,
	TP_PROTO(u32 a, u32 b, u32 c, u32 d, const void *bytes, size_t size),
	TP_ARGS(a, b, c, d, bytes, size),
	TP_STRUCT__entry(__array(u32, numbers, 4) __dynamic_array(u8, bytes, size)),
	TP_fast_assign(
		__entry->numbers[0] = a;
		__entry->numbers[1] = b;
		__entry->numbers[2] = c;
		__entry->numbers[3] = d;
		if (bytes)
			memcpy(__get_dynamic_array(bytes), bytes, size);
		else
			memset(__get_dynamic_array(bytes), 0, size);
	),
	TP_printk("%s %s", __print_array(__entry->numbers, 4, 4),
		  __print_hex(__get_dynamic_array(bytes), __get_dynamic_array_len(bytes)))
);

#define WIRE_EVENT(name) DEFINE_EVENT(wire, name, \
	TP_PROTO(u32 a, u32 b, u32 c, u32 d, const void *bytes, size_t size), \
	TP_ARGS(a, b, c, d, bytes, size))

WIRE_EVENT(wire_i2c);    /* address, acknowledged; the bytes written */
WIRE_EVENT(wire_spi);    /* bus, chip select, mode, speed; the bytes written */
WIRE_EVENT(wire_select); /* bus, chip select, level */
WIRE_EVENT(wire_pwm);    /* channel, period, time high, enabled; the device's name */
/* clang-format on */

#endif
#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE buses_trace
#include <trace/define_trace.h>
