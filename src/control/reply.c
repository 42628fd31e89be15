#include "control/reply.h"

#include <string.h>

#include "content/number.h"
#include "util/text.h"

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
                       const struct surface *surface)
{
	const struct field *field = surface->field;

	buffer_printf(request->reply, "= field %s.%s type=%s size=%u colours=%d",
	              display->config->name, surface->name, field_type_names()[field->type],
	              surface->width, 1 + field->is_bicolour);
	if (field->rows)
		buffer_printf(request->reply, " rows=%u",
		              surface->height / surface_row_bits(surface));
	if (field->is_screen)
		buffer_printf(request->reply, " lines=%u glyph_rows=%u", surface_max_lines(surface),
		              surface_glyph_bits(surface));
	for (unsigned i = 0; i < surface->width && *surface_lamp_name(surface, i); i++)
		buffer_printf(request->reply, "%s%s",
		              i ? "," : " names=", surface_lamp_name(surface, i));
}

void reply_reading(struct request *request, const char *key, const struct value *value)
{
	struct buffer text = {0};

	if (value->kind < VALUE_NUMBER)
		return;
	value_format(&text, value, PLAIN_FORMAT);
	reply_pair(request, key, buffer_text(&text));
	buffer_finish(&text);
}

static const char *state_of(const struct value_info *info)
{
	if (info->value.kind >= VALUE_NUMBER)
		return "ok";
	if (info->has_failed)
		return "fault";
	return info->is_read ? "missing" : "idle";
}

void reply_value(struct request *request, const char *kind, const struct value_info *info)
{
	buffer_printf(request->reply, "= %s %s type=%s state=%s", kind, info->name, info->type,
	              state_of(info));
	reply_reading(request, "value", &info->value);
	if (*info->summary)
		reply_pair(request, "summary", info->summary);
	if (info->has_failed && info->value.text)
		reply_pair(request, "error", info->value.text);
	buffer_add_text(request->reply, "\n");
}
