#include "sources/buttons.h"

#include <errno.h>
#include <string.h>

#include "bus/gpiochip.h"
#include "sources/hold.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

#define RETRY_INTERVAL (5 * SECOND)

/* A line that oscillates must not keep the loop to itself. The kernel queues no more than this. */
#define EDGES_A_TURN 16

struct button {
	enum pad_key key;
	struct gpio_chip chip;
	struct gpio_input *line; /* NULL while it fails */
	sd_event_source *watch;
	struct contact contact;
	struct error fault;
	nsec_t retry_at;
};

struct buttons {
	struct buttons_config config;
	struct press_listener listener;
	struct button all[PAD_KEY_COUNT];
	struct hold hold;
	sd_event_source *timer;
};

/* What the lines have done since they were last read. */
struct changes {
	struct change {
		nsec_t time;
		enum pad_key key;
		bool is_down;
	} all[PAD_KEY_COUNT * (EDGES_A_TURN + 1)];
	size_t count;
};

static int on_edges(sd_event_source *watch, int fd, uint32_t events, void *buttons);

static void release(struct button *button)
{
	button->watch = sd_event_source_disable_unref(button->watch);
	if (button->line)
		gpio_input_release(button->line);
	button->line = NULL;
	if (button->chip.handle)
		gpio_chip_close(&button->chip);
	button->chip.handle = NULL;
}

static void give_up(struct button *button, const struct error *error, nsec_t now)
{
	release(button);
	if (strcmp(error->text, button->fault.text) != 0)
		log_error("button %s: %s", pad_key_name(button->key), error->text);
	button->fault = *error;
	button->retry_at = now + RETRY_INTERVAL;
}

static bool acquire(struct buttons *buttons, struct button *button, struct error *error)
{
	unsigned pin = buttons->config.pins[button->key];
	bool is_high;

	if (!gpiochip_find(&button->chip, buttons_chip_of(&buttons->config, button->key), error) ||
	    !gpiochip_check_pin(&button->chip, pin, pad_key_name(button->key), error))
		return false;
	button->line = gpio_input_request(&button->chip, pin, GPIO_PULL_UP);
	if (!button->line || !gpio_input_get(button->line, &is_high))
		return fail(error, "cannot watch line %u of %s: %s", pin, button->chip.label,
		            strerror(errno));

	/* One that is down already has not been pressed. */
	button->contact = (struct contact){.is_closed = !is_high, .is_closed_now = !is_high};
	button->watch = loop_add_watch(sd_event_source_get_event(buttons->timer),
	                               gpio_input_fd(button->line), on_edges, buttons);
	if (*button->fault.text)
		log_info("button %s: working again", pad_key_name(button->key));
	*button->fault.text = '\0';
	return true;
}

static void notify(const struct buttons *buttons, enum pad_key key, bool is_repeat)
{
	buttons->listener.on_press(buttons->listener.data,
	                           (struct press){key, FROM_BUTTON, is_repeat});
}

static void settle(struct button *button, nsec_t time, struct changes *changes)
{
	struct contact *contact = &button->contact;

	if (contact_settle(contact, time))
		changes->all[changes->count++] =
			(struct change){contact->settles_at, button->key, contact->is_closed};
}

static int by_time(const void *a, const void *b)
{
	nsec_t first = ((const struct change *)a)->time, second = ((const struct change *)b)->time;

	return (first > second) - (first < second);
}

/* Each line has its own queue, so after a delay only the times tell the order of the presses. */
static void take_changes(struct buttons *buttons, struct changes *changes)
{
	qsort(changes->all, changes->count, sizeof(*changes->all), by_time);
	FOR_EACH(change, changes->all, changes->count) {
		hold_change(&buttons->hold, change->key, change->is_down, change->time);
		if (change->is_down)
			notify(buttons, change->key, false);
	}
}

static bool read_line(struct buttons *buttons, struct button *button, nsec_t now,
                      struct changes *changes, struct error *error)
{
	nsec_t debounce = buttons->config.debounce;
	struct gpio_edge edge;

	for (unsigned i = 0; i < EDGES_A_TURN && gpio_input_next(button->line, &edge); i++) {
		settle(button, edge.time, changes);
		contact_edge(&button->contact, !edge.is_high, edge.time, debounce);
	}

	/* A burst of bounces can overflow the kernel's queue, so the level has the last word. */
	if (!gpio_input_get(button->line, &edge.is_high))
		return fail(error, "cannot read line %u of %s: %s",
		            buttons->config.pins[button->key], button->chip.label, strerror(errno));
	if (button->contact.is_closed_now == edge.is_high)
		contact_edge(&button->contact, !edge.is_high, now, debounce);
	settle(button, now, changes);
	return true;
}

static void update(struct buttons *buttons)
{
	nsec_t now = clock_now(), next = NEVER;
	struct changes changes = {0};
	struct error error;

	FOR_EACH(button, buttons->all, PAD_KEY_COUNT) {
		if (button->line ? !read_line(buttons, button, now, &changes, &error)
		                 : now >= button->retry_at && !acquire(buttons, button, &error)) {
			give_up(button, &error, now);
			changes.all[changes.count++] = (struct change){now, button->key, false};
		}
		next = MIN(next, button->line ? contact_due(&button->contact) : button->retry_at);
	}
	take_changes(buttons, &changes);
	if (hold_repeats(&buttons->hold, now))
		notify(buttons, buttons->hold.key, true);
	loop_set_timer(buttons->timer, MIN(next, hold_due(&buttons->hold)));
}

static int on_edges(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events UNUSED,
                    void *buttons)
{
	update(buttons);
	return 0;
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *buttons)
{
	update(buttons);
	return 0;
}

struct buttons *buttons_create(sd_event *event, const struct buttons_config *config,
                               struct press_listener listener)
{
	struct buttons *buttons = xcalloc(1, sizeof(*buttons));

	buttons->config = *config;
	buttons->listener = listener;
	buttons->timer = loop_add_timer(event, on_timer, buttons);
	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++) {
		buttons->all[key].key = key;
		buttons->all[key].retry_at = config->wired & BIT(key) ? 0 : NEVER;
	}
	update(buttons);
	return buttons;
}

void buttons_destroy(struct buttons *buttons)
{
	if (!buttons)
		return;
	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++)
		release(&buttons->all[key]);
	sd_event_source_disable_unref(buttons->timer);
	free(buttons);
}

const char *buttons_fault(const struct buttons *buttons, enum pad_key key)
{
	return buttons->all[key].line ? NULL : buttons->all[key].fault.text;
}
