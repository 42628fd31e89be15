#include "content/message.h"

#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/text.h"

/* A message in its grace stays this long after it has been shown, for `wait` to find it so. */
#define LINGER (250 * MILLISECOND)

static struct message *create(const char *name, enum owner owner,
                              const struct message_options *options)
{
	struct message *message = xcalloc(1, sizeof(*message));

	snprintf(message->name, sizeof(message->name), "%s", name);
	message->owner = owner;
	message->is_main = strcasecmp(name, MAIN_MESSAGE) == 0;
	message->options = *options;
	message->options.expired = options->expired ? text_clean(options->expired) : NULL;
	message->expires = NEVER;
	return message;
}

static bool check_text(const char *text, bool is_template, const struct surface *surface,
                       struct error *error)
{
	return text_check_length(text, error) && (is_template || !surface->kind->check_text ||
	                                          surface->kind->check_text(text, error));
}

static bool check(const struct message *message, const struct surface *surface, struct error *error)
{
	const struct message_options *options = &message->options;

	if (options->expired && options->ttl == NEVER)
		return fail(error, "expired needs a ttl");
	if (options->grace && options->ttl == NEVER)
		return fail(error, "grace needs a ttl");
	if (options->expired && !check_text(options->expired, false, surface, error))
		return fail(error, "expired: %s", error->text);
	return check_text(message->text, options->is_template, surface, error);
}

struct message *message_create(const char *name, enum owner owner,
                               const struct message_options *options, const char *text,
                               const struct surface *surface, nsec_t now, struct error *error)
{
	struct message *message = create(name, owner, options);

	message->text = xstrdup(text);
	message->expires = options->ttl == NEVER ? NEVER : now + options->ttl;
	if (!options->is_template)
		template_literal(&message->template, text, &options->style);
	if (check(message, surface, error) &&
	    (!options->is_template ||
	     template_parse(&message->template, text, &options->style, error)))
		return message;
	message_destroy(message);
	return NULL;
}

struct message *message_create_cells(const char *name, enum owner owner, enum priority priority,
                                     const struct surface *surface)
{
	struct message_options options = options_default(priority);
	struct message *message = create(name, owner, &options);

	picture_init(&message->cells, surface->width, surface->height);
	return message;
}

struct message *message_create_expired(const struct message *message)
{
	struct message_options options = message->options;

	if (!options.expired)
		return NULL;
	options.expired = NULL;
	options.ttl = NEVER;
	options.grace = 0;
	options.is_template = false;

	struct message *expired = create(message->name, message->owner, &options);

	expired->text = xstrdup(message->options.expired);
	template_literal(&expired->template, expired->text, &options.style);
	expired->is_covered = message->is_covered;
	expired->was_missed = message->is_awaited && !message->was_shown;
	return expired;
}

void message_destroy(struct message *message)
{
	if (!message)
		return;
	template_finish(&message->template);
	free((char *)message->options.expired);
	free(message->text);
	picture_finish(&message->cells);
	free(message);
}

bool message_equal(const struct message *a, const struct message *b)
{
	return a->text && b->text && strcmp(a->text, b->text) == 0 &&
	       a->options.is_template == b->options.is_template &&
	       style_equal(&a->options.style, &b->options.style);
}

nsec_t message_deadline(const struct message *message)
{
	if (message->expires == NEVER)
		return NEVER;

	nsec_t latest = message->expires + message->options.grace;

	return message->was_shown ? CLAMP(message->shown_at + LINGER, message->expires, latest)
	                          : latest;
}

const char *owner_name(enum owner owner)
{
	static const char *const names[] = {"client", "config", "rule", "selection", "menu"};

	return names[owner];
}
