#include "clients/web/hook/form.h"

#include <ctype.h>
#include <string.h>

#include "clients/web/hook/report.h"
#include "clients/web/incoming.h"
#include "util/alloc.h"

#define MAX_FIELDS 100

static void add_field(json_t *fields, const char *key, size_t key_length, const char *value,
                      size_t value_length)
{
	char *clean_key = clean_bytes(key, key_length), *clean = clean_bytes(value, value_length);

	if (json_object_size(fields) < MAX_FIELDS)
		json_object_set_new(fields, clean_key, json_string(clean));
	free(clean_key);
	free(clean);
}

/* In place. A percent sign without two hex digits stays, as in "disk at 95%". */
static size_t unescape(char *text)
{
	char *out = text;

	for (const char *in = text; *in; in++) {
		if (*in == '%' && isxdigit((unsigned char)in[1]) &&
		    isxdigit((unsigned char)in[2])) {
			*out++ = (char)strtoul((char[]){in[1], in[2], '\0'}, NULL, 16);
			in += 2;
		} else {
			*out++ = *in == '+' ? ' ' : *in;
		}
	}
	return out - text;
}

static void parse_urlencoded(json_t *fields, const struct buffer *body)
{
	char *copy = clean_bytes(buffer_text(body), body->length), *rest = copy;

	for (char *value; (value = strsep(&rest, "&"));) {
		char *key = strsep(&value, "=");

		if (value)
			add_field(fields, key, unescape(key), value, unescape(value));
	}
	free(copy);
}

/* The value after `start`, such as name=, in a header, or NULL. The caller frees it. */
static char *parameter_of(const char *header, const char *start)
{
	const char *value = after_prefix(strcasestr(header, start), start);

	if (!value)
		return NULL;
	if (*value == '"')
		return xstrndup(value + 1, strcspn(value + 1, "\""));
	return xstrndup(value, strcspn(value, "; \r"));
}

static const char *find(const char *start, const char *end, const char *text)
{
	return memmem(start, end - start, text, strlen(text));
}

static void parse_part(json_t *fields, const char *start, const char *end)
{
	const char *gap = find(start, end, "\r\n\r\n");

	if (!gap || find(start, gap, "filename="))
		return;

	char *headers = xstrndup(start, gap - start), *name = parameter_of(headers, "name=");
	const char *value = gap + strlen("\r\n\r\n");

	if (name)
		add_field(fields, name, strlen(name), value, end - value);
	free(name);
	free(headers);
}

static void parse_multipart(json_t *fields, const struct buffer *body, const char *boundary)
{
	char *delimiter = xasprintf("\r\n--%s", boundary);
	const char *start = buffer_text(body), *end = start + body->length;

	/* A first delimiter with no line end before it is read as a header, which does no harm. */
	for (const char *next; (next = find(start, end, delimiter));
	     start = next + strlen(delimiter))
		parse_part(fields, start, next);
	free(delimiter);
}

json_t *form_parse(const struct buffer *body, const char *content_type)
{
	json_t *fields = json_object();
	char *boundary = parameter_of(content_type, "boundary=");

	if (boundary)
		parse_multipart(fields, body, boundary);
	else
		parse_urlencoded(fields, body);
	free(boundary);
	return fields;
}
