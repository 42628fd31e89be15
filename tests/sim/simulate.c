/*
 * usage: simulate FIRST-SEED [COUNT]
 *
 * Throws random requests, floods, reloads, restarts, kills, power cuts and disk faults at the
 * daemon's core, and checks against model.c that no alert is lost or revived and that no message
 * starves. One seed alone also prints its history.
 */
#include <stdio.h>
#include <string.h>

#include "control/verbs.h"
#include "machine.h"
#include "model.h"
#include "util/alloc.h"

#define STEPS 40
#define FLOOD_TIME (22 * SECOND)

enum form {
	STILL,
	TWO_PARTS,
	SCROLLING,
	FORMS
};

static const char *const names[] = {"a", "b", "c", "main", "news", "hot"};
static const char *const ranks[] = {"background", "normal", "alert"};

static struct app app;
static struct model model;
static struct buffer reply;
static unsigned seed, chance, modules;
static bool is_verbose;

static unsigned pick(unsigned count)
{
	chance = chance * 1103515245u + 12345u;
	return (chance >> 12) % count;
}

static nsec_t pick_time(unsigned least_ms, unsigned most_ms)
{
	return (least_ms + pick(most_ms - least_ms + 1)) * MILLISECOND;
}

static nsec_t wall(void)
{
	return machine.booted_at + machine.now;
}

static void say(const char *what)
{
	if (is_verbose)
		printf("%8.3f  %s\n", (double)(wall() % DAY) / SECOND, what);
}

static void require(bool condition, const char *what, enum name name)
{
	if (condition)
		return;
	say(buffer_text(&reply));
	printf("seed %u: \"%s\" %s\n", seed, names[name], what);
	fflush(stdout);
	_Exit(EXIT_FAILURE);
}

/* Reads the digits off the scene that was handed over, as a person would. */
static void read_display(char *text)
{
	static const char characters[] = "0123456789Ab";
	static const uint8_t masks[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D,
	                                0x7D, 0x07, 0x7F, 0x6F, 0x77, 0x7C};
	struct picture lit;

	display_read_back(app.displays.all[0], &lit);
	for (int x = 0; x < (int)lit.width; x++) {
		const uint8_t *found =
			memchr(masks, (int)picture_get(&lit, x, 0, COLOUR_ANY), sizeof(masks));

		*text++ = found ? characters[found - masks] : ' ';
	}
	*text = '\0';
	picture_finish(&lit);
}

static void pass(nsec_t time)
{
	char shown[32];

	for (nsec_t end = machine.now + time;;) {
		machine_dispatch();
		model_expire(&model, wall());
		if (machine.now == end)
			return;

		nsec_t next = machine_next(),
		       expiry = model_next_expiry(&model) - machine.booted_at;
		nsec_t step = MIN(MIN(next, expiry), end) - machine.now;

		read_display(shown);

		enum name starved = model_watch(&model, shown, step);

		require(starved == NAMES, "starves", starved % NAMES);
		machine.now += step;
	}
}

/* Takes the line over, and returns whether the reply is OK. Nothing else runs after it is sent. */
static bool ask(char *line)
{
	struct client client = {0};

	if (strcmp(line, "messages") != 0)
		say(line);
	buffer_finish(&reply);
	for (request_handle(&app, line, &client, &reply); client.is_waiting;
	     request_handle(&app, line, &client, &reply)) {
		machine_dispatch();

		nsec_t next = machine_next();

		pass(MIN(MIN(next, client.retry_at) - machine.now, 100 * MILLISECOND));
	}
	request_commit(&app);
	free(line);
	return strncmp(reply.data, "ERR", 3) != 0;
}

/* The serial numbers of the daemon's messages, by name. */
static void list(int found[NAMES])
{
	pass(0);
	ask(xstrdup("messages"));
	for (enum name name = 0; name < NAMES; name++) {
		char *start = xasprintf("= message %s ", names[name]);
		const char *record = strstr(reply.data, start);

		found[name] = record ? (int)strtol(strstr(record, "text=A") + 6, NULL, 10) : 0;
		free(start);
	}
}

static bool is_alert(int serial)
{
	return model.posts[serial].rank == ALERT;
}

static void compare(enum name name, int found)
{
	int expected = model_active(&model, name);

	require(found == expected || !is_alert(expected), "has lost its alert", name);
	require(found == expected || !is_alert(found), "has an alert that should be gone", name);
}

static void check(void)
{
	int found[NAMES];

	list(found);
	for (enum name name = 0; name < NAMES; name++) {
		compare(name, found[name]);
		require(found[name] == model_active(&model, name), "is not as it should be", name);
	}
}

static void post(struct post post, enum form form, nsec_t ttl, bool has_expired_text)
{
	static const char *const middles[] = {"", "{@}", "-----------"};
	struct buffer line = {0};

	if (has_expired_text)
		post.successor = model_add(
			&model, (struct post){post.name, post.rank, NEVER, 0, post.is_kept});
	post.expires = ttl == NEVER ? NEVER : wall() + ttl;

	int serial = model_add(&model, post);

	buffer_printf(&line, "post d %s priority=%s template=yes speed=20 pause=200ms dwell=%dms",
	              names[post.name], ranks[post.rank], form == STILL ? 1000 : 500);
	buffer_add_text(&line, post.is_kept ? " keep=yes" : "");
	if (ttl != NEVER)
		buffer_printf(&line, " ttl=%dms", (int)(ttl / MILLISECOND));
	if (has_expired_text)
		buffer_printf(&line, " expired=A%03db%03d", post.successor, post.successor);
	buffer_printf(&line, " -- A%03d%sb%03d", serial, middles[form], serial);
	model_post(&model, serial);

	bool ok = ask(buffer_take(&line));

	require(ok || (post.is_kept && machine.disk != DISK_WORKS), "was refused", post.name);
	if (ok && (post.is_kept || machine.disk == DISK_WORKS))
		model_saved(&model, post.name, post.is_kept ? serial : 0);
}

static void post_any(void)
{
	struct post chosen = {pick(NAMES), .is_kept = false};
	nsec_t ttl = pick(2) ? NEVER : pick_time(100, 30000);
	enum form form = pick(FORMS);

	chosen.rank = pick(3);
	chosen.is_kept = pick(3) == 0;
	post(chosen, form, ttl, ttl != NEVER && pick(3) == 0);
}

static void drop(enum name name)
{
	model_drop(&model, name);
	ask(xasprintf("drop d %s", names[name]));
}

static void drop_any(void)
{
	drop(pick(NAMES));
}

/* The reading may also be taken back, or be something that is no number. */
static void read_sensor(void)
{
	static const char *const requests[] = {"set x 20", "set x 75", "set x 95", "unset x",
	                                       "set x error"};
	unsigned which = pick(ARRAY_SIZE(requests));

	if (which < 4)
		model_read(&model, (int)which % 3);
	ask(xstrdup(requests[which]));
}

static void wait_a_while(void)
{
	pass(pick(4) ? pick_time(1, 2000) : pick_time(2000, 20000));
}

/*
 * One client posts again and again: brief alerts, new main texts, a message of two parts, or one
 * that it drops just before.
 */
static void flood(void)
{
	unsigned kind = pick(4);
	nsec_t period = pick_time(200, 900), brief = pick_time(50, 190);
	struct post chosen = {kind == 1 ? MAIN : pick(C + 1), .is_kept = false};

	chosen.rank = kind == 0 ? ALERT : kind == 1 ? NORMAL : pick(3);
	if (kind == 3 && chosen.rank == NORMAL)
		chosen.name = MAIN;
	for (nsec_t time = 0; time < FLOOD_TIME && model.count < MAX_POSTS - 4 * STEPS * NAMES / 2;
	     time += period) {
		struct wait own = model.waits[chosen.name];

		if (kind == 3)
			drop(chosen.name);
		post(chosen, kind == 2 ? TWO_PARTS : STILL, kind == 0 ? brief : NEVER, false);
		/* Whatever its text has become, both parts must get their turn. */
		if (kind == 2 && time > 0)
			model.waits[chosen.name] = own;
		pass(period);
	}
}

static struct config *read_config(void)
{
	char *text =
		xasprintf("[display d]\npanel = max7219-8digit\nmodules = %u\n"
	                  "[message news]\ntext = A001b001\ndwell = 1s\n"
	                  "[rule hot]\nvalue = x\nabove = 70, 90\nalert = A002b002\ndwell = 1s\n",
	                  modules);
	struct problems problems = {0};
	struct config *config = config_parse("simulation", text, true, &problems);

	problems_finish(&problems);
	free(text);
	return config;
}

static void reload(void)
{
	bool is_resized = pick(2);

	say(is_resized ? "reload with another size" : "reload");
	if (is_resized) {
		modules = 3 - modules;
		model_rebuild(&model);
	}
	model.waits[NEWS] = model.has_news ? model.waits[NEWS] : (struct wait){0};
	model.has_news = true;
	core_configure(&app, read_config());
}

static void start(void)
{
	machine_start(&app, read_config());
	model_rebuild(&model);
}

static void restart(void)
{
	bool is_killed = pick(2);

	/* After a second, even a kill must lose nothing. */
	if (is_killed)
		pass(SECOND);
	say(is_killed ? "kill" : "stop");
	machine_stop(&app, is_killed);
	machine.now += pick_time(0, 3000);
	start();
}

/* Only alerts are sure to outlast this. Then all else is taken down, whichever way it went. */
static void kill_after_a_reply(void)
{
	int found[NAMES];

	(pick(2) ? post_any : pick(2) ? drop_any : read_sensor)();
	say("kill at once");
	machine_stop(&app, true);
	start();
	list(found);
	for (enum name name = 0; name < NAMES; name++)
		compare(name, found[name]);
	for (enum name name = 0; name < NAMES; name++) {
		if (!is_alert(model.clients[name])) {
			post((struct post){name, ALERT, .is_kept = false}, STILL, NEVER, false);
			drop(name);
		}
	}
}

/* What a kept message has become by now, or 0. */
static int aged(int serial)
{
	return serial && model.posts[serial].expires <= wall() ? model.posts[serial].successor
	                                                       : serial;
}

static void cut_power(void)
{
	int found[NAMES];

	say("power cut");
	machine_stop(&app, true);
	machine_reboot(pick_time(1000, 10000));
	model.level = 0;
	memset(model.clients, 0, sizeof(model.clients));
	start();
	list(found);
	for (enum name name = 0; name < NAMES; name++) {
		int serial = found[name] < FIRST_POST ? 0 : found[name],
		    must = model.must_return[name];
		bool may = !serial;

		for (int kept = FIRST_POST; kept < model.count; kept++)
			may |= model.may_return[kept] && aged(kept) == serial;
		require(may, "has older news back after a power cut", name);
		require(!must || aged(must) == serial, "has lost a kept message in a power cut",
		        name);
		model.clients[name] = serial;
	}
}

static void change_disk(void)
{
	static const char *const states[] = {"the disk works", "the disk is full",
	                                     "the disk hangs"};

	machine.disk = machine.disk == DISK_WORKS ? DISK_IS_FULL + pick(2) : DISK_WORKS;
	machine.disk_delay = pick_time(1, 500);
	say(states[machine.disk]);
	if (machine.disk == DISK_WORKS)
		pass(SECOND); /* for a write that hangs to end */
}

static void run_history(void)
{
	static void (*const events[])(void) = {
		post_any,    post_any,    post_any,     post_any,           post_any,
		post_any,    drop_any,    drop_any,     drop_any,           read_sensor,
		read_sensor, read_sensor, wait_a_while, wait_a_while,       wait_a_while,
		flood,       reload,      restart,      kill_after_a_reply, cut_power,
		change_disk,
	};

	chance = seed * 2654435761u;
	modules = 1;
	machine_reset();
	model_init(&model);
	start();
	for (int step = 0; step < STEPS; step++) {
		events[pick(ARRAY_SIZE(events))]();
		check();
	}
	machine_stop(&app, false);
}

int main(int argc, char **argv)
{
	unsigned first = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
	unsigned count = argc > 2 ? strtoul(argv[2], NULL, 10) : 1;

	is_verbose = argc <= 2;
	for (seed = first; seed - first < count; seed++)
		run_history();
	machine_reset();
	buffer_finish(&reply);
	printf("%u histories hold\n", count);
	return EXIT_SUCCESS;
}
