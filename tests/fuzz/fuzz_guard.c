/* What a web request says of itself: lines of "HEADER VALUE", or "?KEY VALUE" for the query. */
#include "clients/common/json.h"
#include "clients/web/guard.h"
#include "fuzz.h"

static bool is_admitted(const struct incoming *incoming, char *token)
{
	struct options options = {.token = token, .names = &(const char *){"pi"}, .name_count = 1};
	struct error error;

	REQUIRE(address_parse("127.0.0.1", &options.address, &error));

	struct answer refusal = guard_admit(&options, &options.address, incoming, AREA_HOOK);
	bool is_refused = refusal.body;

	json_decref(refusal.body);
	return !is_refused;
}

static bool is_own_host(const char *host)
{
	size_t length = strcspn(host, ":");

	if (*host == '[')
		return host[1 + strspn(host + 1, "01:.")] == ']';
	if (after_prefix(host, "127."))
		return strspn(host, "0123456789.") == length;
	return (length == strlen("pi") && after_prefix(host, "pi")) ||
	       (length == strlen("localhost") && after_prefix(host, "localhost"));
}

static void fuzz_guard(char *input, size_t size)
{
	struct incoming incoming = {json_object(), json_object(), .is_http_1_0 = size % 2};
	/* It is longer than the input, so no decoding of that can give it. */
	char *token = memset(xcalloc(3 * size + 2, 1), 'x', 3 * size + 1);

	for (const char *line; (line = strsep(&input, "\n"));) {
		char *value = text_clean(line), *key = strsep(&value, " ");

		json_object_set_new(*key == '?' ? incoming.query : incoming.headers,
		                    key + (*key == '?'), json_string(value ? value : ""));
		free(key);
	}
	REQUIRE(!is_admitted(&incoming, token));
	if (is_admitted(&incoming, NULL)) {
		REQUIRE(is_own_host(text_at(incoming.headers, "host")));
		REQUIRE(!is(incoming_header(&incoming, "sec-fetch-site"), "cross-site"));
	}
	json_decref(incoming.headers);
	json_decref(incoming.query);
	free(token);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size);

	fuzz_guard(input, size);
	free(input);
	return 0;
}
