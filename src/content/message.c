#include "content/message.h"

#include <stdio.h>
#include <string.h>

#include "content/effect.h"
#include "util/alloc.h"
#include "util/text.h"

static struct message *create(const char *name, const struct message_options *options)
{
	struct message *message = xcalloc(1, sizeof(*message));

	snprintf(message->name, sizeof(message->name), "%s", name);
	message->options = *options;
	message->options.expired = options->expired ? text_clean(options->expired) : NULL;
	message->expires = NEVER;
	return message;
}

static bool check_text(const char *text, bool is_template, const struct field *field,
                       struct error *error)
{
	return text_check_length(text, error) &&
	       (field->type != FIELD_LAMPS || is_template || act_check_lamp_text(text, error));
}

static bool check(const struct message *message, const struct field *field, struct error *error)
{
	const struct message_options *options = &message->options;

	if (options->expired && options->ttl == NEVER)
		return fail(error, "expired needs a ttl");
	if (options->expired && !check_text(options->expired, false, field, error))
		return fail(error, "expired: %s", error->text);
	return check_text(message->text, options->is_template, field, error);
}

struct message *message_create(const char *name, const struct message_options *options,
                               const char *text, const struct field *field, nsec_t now,
                               struct error *error)
{
	struct message *message = create(name, options);

	message->text = xstrdup(text);
	message->expires = options->ttl == NEVER ? NEVER : now + options->ttl;
	if (!options->is_template)
		template_literal(&message->template, text, &options->style);
	if (parse_name(name, error) && check(message, field, error) &&
	    (!options->is_template ||
	     template_parse(&message->template, text, &options->style, error)))
		return message;
	message_destroy(message);
	return NULL;
}

struct message *message_create_cells(const char *name, enum priority priority,
                                     const struct field *field)
{
	struct message_options options = options_default(priority);
	struct message *message = create(name, &options);

	message->cells = xcalloc(field->size, sizeof(cell_t));
	return message;
}

void message_destroy(struct message *message)
{
	if (!message)
		return;
	template_finish(&message->template);
	free((char *)message->options.expired);
	free(message->text);
	free(message->cells);
	free(message);
}

bool message_equal(const struct message *a, const struct message *b)
{
	return a->text && b->text && strcmp(a->text, b->text) == 0 &&
	       a->options.is_template == b->options.is_template &&
	       style_equal(&a->options.style, &b->options.style);
}

bool message_expire(struct message *message)
{
	struct message_options *options = &message->options;

	if (!options->expired)
		return false;
	free(message->text);
	message->text = (char *)options->expired;
	options->expired = NULL;
	options->is_template = false;
	message->expires = NEVER;
	message->was_missed = message->is_awaited && !message->was_shown;
	template_finish(&message->template);
	template_literal(&message->template, message->text, &options->style);
	return true;
}
