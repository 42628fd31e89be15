#include "display/trace.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "config/config.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

#define TICK 10 /* ns; finer makes PulseView slow, and coarser hides the shortest pulses */
#define WRITE_EVERY (20 * MILLISECOND)

/* Samples of several threads are merged by time, so the youngest wait for stragglers. */
#define SETTLE_TIME (30 * MILLISECOND)

struct scope {
	char name[NAME_SIZE];
	uint32_t wires;
	const char *line_names[LINE_COUNT];
	struct recorder *recorder;
	uint32_t levels;
	bool has_levels;
};

struct trace {
	FILE *file;
	sd_event_source *timer;
	struct scope scopes[MAX_DISPLAYS];
	unsigned count;
	bool has_header, has_complained;
	nsec_t origin;
	int64_t tick;
};

static uint32_t wires_of(const struct port_spec *port)
{
	return port->lines |
	       (port_bus(port) == BUS_SPI ? BIT(WIRE_SCLK) | BIT(WIRE_MOSI) | BIT(WIRE_CS) : 0) |
	       (port_bus(port) == BUS_I2C ? BIT(WIRE_SCL) | BIT(WIRE_SDA) : 0);
}

static void put_code(const struct trace *trace, const struct scope *scope, unsigned wire)
{
	putc_unlocked('A' + (int)(scope - trace->scopes), trace->file);
	putc_unlocked('A' + (int)wire, trace->file);
}

static void write_header(struct trace *trace)
{
	static const char *const bus_wires[] = {"sclk", "mosi", "cs", "scl", "sda"};

	fprintf(trace->file, "$version leddispd " LEDDISP_VERSION " $end\n$timescale %d ns $end\n",
	        TICK);
	fprintf(trace->file, "$comment time 0 is %lld ns on CLOCK_MONOTONIC $end\n",
	        (long long)trace->origin);
	FOR_EACH(scope, trace->scopes, trace->count) {
		fprintf(trace->file, "$scope module %s $end\n", scope->name);
		for (unsigned wire = 0; wire < WIRE_COUNT; wire++) {
			if (!(scope->wires & BIT(wire)))
				continue;
			fputs("$var wire 1 ", trace->file);
			put_code(trace, scope, wire);
			fprintf(trace->file, " %s",
			        wire < LINE_COUNT ? scope->line_names[wire]
			                          : bus_wires[wire - LINE_COUNT]);
			if (BIT(wire) & SELECT_LINES)
				fprintf(trace->file, "%u", wire - LINE_SELECT);
			fputs(" $end\n", trace->file);
		}
		fputs("$upscope $end\n", trace->file);
	}
	fputs("$enddefinitions $end\n#0\n", trace->file);
	trace->has_header = true;
}

static void write_sample(struct trace *trace, struct scope *scope, const struct sample *sample)
{
	uint32_t changed =
		scope->wires & (scope->has_levels ? scope->levels ^ sample->levels : ~0u);

	/* A straggler is moved forward, by a tick at least, so that none of its edges is lost. */
	int64_t tick = (sample->time - trace->origin) / TICK;

	if (changed && tick != trace->tick) {
		trace->tick = MAX(tick, trace->tick + 1);
		fprintf(trace->file, "#%lld\n", (long long)trace->tick);
	}
	for (; changed; changed &= changed - 1) {
		unsigned wire = __builtin_ctz(changed);

		putc_unlocked(sample->levels & BIT(wire) ? '1' : '0', trace->file);
		put_code(trace, scope, wire);
		putc_unlocked('\n', trace->file);
	}
	scope->levels = sample->levels;
	scope->has_levels = true;
}

static struct scope *oldest_before(struct trace *trace, nsec_t time)
{
	struct scope *oldest = NULL;

	FOR_EACH(scope, trace->scopes, trace->count) {
		const struct sample *sample = recorder_peek(scope->recorder);

		if (sample && sample->time < time) {
			time = sample->time;
			oldest = scope;
		}
	}
	return oldest;
}

static void write_until(struct trace *trace, nsec_t time)
{
	unsigned lost = 0;

	if (!trace->has_header)
		write_header(trace);
	for (struct scope *scope; (scope = oldest_before(trace, time));) {
		write_sample(trace, scope, recorder_peek(scope->recorder));
		recorder_pop(scope->recorder);
	}
	for (unsigned i = 0; i < trace->count; i++)
		lost += recorder_lost(trace->scopes[i].recorder);

	bool has_failed = fflush(trace->file) != 0;

	if ((has_failed || lost) && !trace->has_complained)
		log_warning("the trace has gaps: %s",
		            has_failed ? strerror(errno) : "it could not be written fast enough");
	trace->has_complained |= has_failed || lost;
}

static int on_timer(sd_event_source *timer, uint64_t usec UNUSED, void *trace)
{
	write_until(trace, clock_now() - SETTLE_TIME);
	loop_set_timer(timer, clock_now() + WRITE_EVERY);
	return 0;
}

struct trace *trace_create(const char *path, sd_event *event, struct error *error)
{
	FILE *file = fopen(path, "we");

	if (!file) {
		error_set(error, "cannot write the trace to %s: %s", path, strerror(errno));
		return NULL;
	}

	struct trace *trace = xcalloc(1, sizeof(*trace));

	trace->file = file;
	trace->origin = clock_now();
	trace->timer = loop_add_timer(event, on_timer, trace);
	loop_set_timer(trace->timer, trace->origin);
	return trace;
}

void trace_destroy(struct trace *trace)
{
	if (!trace)
		return;
	write_until(trace, NEVER);
	/* A reader sees the last edge only if time goes on after it. */
	fprintf(trace->file, "#%lld\n", (long long)trace->tick + 100);
	fclose(trace->file);
	for (unsigned i = 0; i < trace->count; i++)
		recorder_destroy(trace->scopes[i].recorder);
	sd_event_source_disable_unref(trace->timer);
	free(trace);
}

struct recorder *trace_recorder(struct trace *trace, const char *name, const struct port_spec *port)
{
	if (!trace || !port->is_virtual)
		return NULL;
	FOR_EACH(scope, trace->scopes, trace->count)
		if (strcmp(scope->name, name) == 0 && !(wires_of(port) & ~scope->wires))
			return scope->recorder;
	if (trace->has_header || trace->count == MAX_DISPLAYS) {
		log_warning("display %s has new wires, which the trace gets only after a restart",
		            name);
		return NULL;
	}

	struct scope *scope = &trace->scopes[trace->count++];

	snprintf(scope->name, sizeof(scope->name), "%s", name);
	scope->wires = wires_of(port);
	for (enum line line = 0; line < LINE_COUNT; line++)
		scope->line_names[line] = line_name(port, line);
	scope->recorder = recorder_create();
	return scope->recorder;
}
