#include "clients/web/token.h"

#include "util/alloc.h"

/* The time taken depends on the length of the guess, and not on how much of it is right. */
static bool is_token(const char *guess, const char *token)
{
	size_t length = strlen(guess), token_length = strlen(token);
	volatile size_t difference = length ^ token_length;

	for (size_t i = 0; i < length; i++)
		difference |= (unsigned char)(guess[i] ^ token[i % token_length]);
	return difference == 0;
}

/* Stops at the first byte that is not a digit, such as the padding. The caller frees the result. */
static char *decode_base64(const char *text)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	struct buffer bytes = {0};
	unsigned bits = 0, count = 0;

	for (const char *digit; *text && (digit = strchr(digits, *text)); text++) {
		bits = bits << 6 | (unsigned)(digit - digits);
		count += 6;
		if (count >= 8) {
			count -= 8;
			buffer_add(&bytes, &(unsigned char){bits >> count}, 1);
		}
	}
	return buffer_take(&bytes);
}

static bool is_in_authorization(const char *authorization, const char *token)
{
	const char *bearer = after_prefix(authorization, "Bearer ");
	const char *basic = after_prefix(authorization, "Basic ");

	if (!basic)
		return bearer && is_token(bearer, token);

	char *login = decode_base64(basic);
	const char *colon = strchr(login, ':');
	bool is_right = colon && is_token(colon + 1, token);

	free(login);
	return is_right;
}

bool token_is_in_headers(const char *token, const struct incoming *incoming)
{
	return is_in_authorization(incoming_header(incoming, "authorization"), token) ||
	       is_token(text_at(incoming->headers, "x-leddisp-token"), token);
}

/* A + that was pasted into a URL arrives as a blank, which no token has. The caller frees it. */
static char *query_secret(const struct incoming *incoming, const char *key)
{
	char *text = xstrdup(text_at(incoming->query, key));

	for (char *blank = text; (blank = strchr(blank, ' '));)
		*blank = '+';
	return text;
}

bool token_is_from_sender(const char *token, const struct incoming *incoming)
{
	char *gotify = query_secret(incoming, "token"), *ntfy = query_secret(incoming, "auth");
	char *authorization = decode_base64(ntfy);
	bool is_right = is_token(text_at(incoming->headers, "x-gotify-key"), token) ||
	                is_token(gotify, token) || is_in_authorization(authorization, token);

	free(authorization);
	free(ntfy);
	free(gotify);
	return is_right;
}
