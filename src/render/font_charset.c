#include "render/font_charset.h"

#include <stdio.h>
#include <string.h>

#include "render/font_limits.h"
#include "util/alloc.h"

#define EUC_BIT 0x80 /* is set in both bytes of a character */

static const struct asian_charset {
	char registry[10], name[10];
	bool has_two_bytes;
} asian_charsets[] = {
	{"JISX0201", "SHIFT_JIS", false},
	{"JISX0208", "EUC-JP", true},
	{"GB2312", "EUC-CN", true},
	{"KSC5601", "EUC-KR", true},
};

static bool starts_with(const char *text, const char *start)
{
	return strncasecmp(text, start, strlen(start)) == 0;
}

bool charset_init(struct charset *charset, const char *registry, const char *encoding,
                  struct error *error)
{
	char name[64] = "";

	*charset = (struct charset){0};
	if (!*registry || starts_with(registry, "ISO10646") || starts_with(registry, "ISO646") ||
	    strcasecmp(registry, "Unicode") == 0 ||
	    (strcasecmp(registry, "ISO8859") == 0 && strcmp(encoding, "1") == 0))
		return true;

	/* iconv knows these by nearly X11's names. */
	if (strcasecmp(registry, "ISO8859") == 0 || strcasecmp(registry, "KOI8") == 0)
		snprintf(name, sizeof(name), "%s-%s", registry, encoding);
	else if (starts_with(encoding, "CP") || starts_with(encoding, "PT154"))
		snprintf(name, sizeof(name), "%s", encoding);
	FOR_EACH(asian, asian_charsets, ARRAY_SIZE(asian_charsets)) {
		if (starts_with(registry, asian->registry)) {
			snprintf(name, sizeof(name), "%s", asian->name);
			charset->has_two_bytes = asian->has_two_bytes;
		}
	}

	iconv_t converter = *name ? iconv_open("WCHAR_T", name) : NULL;

	if (!converter || (intptr_t)converter == -1)
		return fail(error,
		            "the charset %.40s-%.40s is not supported; use the font's ISO10646-1 "
		            "(Unicode) or ISO8859-1 version",
		            registry, encoding);
	charset->converter = converter;
	return true;
}

void charset_finish(struct charset *charset)
{
	if (charset->converter)
		iconv_close(charset->converter);
}

uint32_t charset_to_unicode(const struct charset *charset, unsigned long code)
{
	if (!charset->converter)
		return code <= FONT_MAX_CODE ? code : 0;

	char pair[] = {(char)(code >> 8 | EUC_BIT), (char)(code | EUC_BIT)}, byte = (char)code;
	wchar_t wide = 0;
	char *in = charset->has_two_bytes ? pair : &byte, *out = (char *)&wide;
	size_t in_left = 1 + charset->has_two_bytes, out_left = sizeof(wide);

	if (code >> 8 * in_left)
		return 0;
	iconv(charset->converter, &in, &in_left, &out, &out_left);
	/* Some converters hold a letter back in case an accent follows. */
	iconv(charset->converter, NULL, NULL, &out, &out_left);
	return out_left == 0 ? wide : 0;
}
