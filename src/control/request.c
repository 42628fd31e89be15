#include "control/request.h"

#include <stdlib.h>
#include <string.h>

#include "util/text.h"

bool request_refuse_usage(struct request *request)
{
	const struct verb *verb = request->verb;

	return refuse(request, "usage", "write: %s%s%s", verb->name, *verb->arguments ? " " : "",
	              verb->arguments);
}

bool request_has_more(const struct request *request)
{
	return request->rest[strspn(request->rest, " \t")] != '\0';
}

bool request_word(struct request *request, const char **word)
{
	*word = parse_word(&request->rest);
	if (*word)
		return true;
	request_refuse_usage(request);
	return false;
}

bool request_end(struct request *request)
{
	return !request_has_more(request) || request_refuse_usage(request);
}

static bool find_target(struct request *request, const char *name, struct target *target)
{
	if (target_find(request->control->displays, name, target, &request->error))
		return true;
	request->code = "unknown-target";
	return false;
}

bool request_target(struct request *request, struct target *target)
{
	const char *word;

	return request_word(request, &word) && find_target(request, word, target);
}

bool request_targets(struct request *request, const char *name, struct target *targets,
                     unsigned *count)
{
	const struct displays *displays = request->control->displays;

	*count = name ? 1 : displays->count;
	for (unsigned i = 0; !name && i < displays->count; i++)
		targets[i] = (struct target){displays->all[i], displays->all[i]->content.layers,
		                             displays->all[i]->config->panel->field_count};
	return !name || find_target(request, name, targets);
}

bool request_wait(struct request *request, nsec_t retry_at)
{
	request->progress->is_waiting = true;
	request->progress->retry_at = retry_at;
	return false;
}

char *request_text(struct request *request)
{
	char *text = text_as_printed(request->rest);

	request->rest += strlen(request->rest);
	if (text_check_length(text, &request->error))
		return text;
	request->code = "limit";
	free(text);
	return NULL;
}

bool request_hex_list(struct request *request, uint32_t max, uint32_t *values, size_t capacity,
                      size_t *count)
{
	*count = 0;
	for (const char *item; (item = parse_item(&request->rest)); ++*count) {
		if (*count == capacity)
			return fail(&request->error,
			            "there is room for %zu value%s, and more follow", capacity,
			            capacity == 1 ? "" : "s");
		if (!parse_hex(item, max, &values[*count], &request->error))
			return false;
	}
	return *count > 0 || request_refuse_usage(request);
}

bool request_needs_font(struct request *request, const struct target *target)
{
	return target->layer->font ||
	       refuse(request, "unsupported", "%s.%s is lamps, which take lamp, bar or mask",
	              target->display->config->name, target->layer->field->name);
}

uint32_t request_max_mask(const struct field *field)
{
	return field->type == FIELD_LAMPS ? COLOUR_ORANGE : field_full_mask(field);
}

void reply_line(struct request *request, const char *text)
{
	char *clean = text_clean(text);

	buffer_printf(request->reply, "= %s\n", clean);
	free(clean);
}

void reply_pair(struct request *request, const char *key, const char *value)
{
	char *clean = text_clean(value);

	buffer_printf(request->reply, " %s=", key);
	if (*clean && !strpbrk(clean, " \"\\"))
		buffer_add_text(request->reply, clean);
	else
		buffer_add_quoted(request->reply, clean);
	free(clean);
}

void reply_flag(struct request *request, const char *key, bool value)
{
	buffer_printf(request->reply, " %s=%s", key, value ? "yes" : "no");
}

void reply_begin_display(struct request *request, const struct display *display)
{
	buffer_printf(request->reply, "= display %s", display->config->name);
	reply_pair(request, "panel", display->config->panel_name);
}

void reply_begin_field(struct request *request, const struct display *display,
                       const struct field *field)
{
	buffer_printf(request->reply, "= field %s.%s type=%s size=%u colours=%d",
	              display->config->name, field->name, field_type_names()[field->type],
	              field->size, 1 + field->is_bicolour);
	if (field->rows)
		buffer_printf(request->reply, " rows=%u", field->rows);
	for (unsigned i = 0; field->names && i < field->size && *field->names[i]; i++)
		buffer_printf(request->reply, "%s%s", i ? "," : " names=", field->names[i]);
}

void reply_masks(struct request *request, const struct field *field, const uint32_t *masks,
                 size_t count)
{
	int digits = 2 * DIV_ROUND_UP(32 - __builtin_clz(request_max_mask(field)), 8);

	for (size_t i = 0; i < count; i++)
		buffer_printf(&request->payload, " %0*X", digits, masks[i]);
}
