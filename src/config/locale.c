#include "config/locale.h"

#include <langinfo.h>
#include <string.h>

#include "util/error.h"

/* Says why the locale cannot be used, and frees it then. */
static locale_t check(locale_t locale, struct error *error)
{
	if (!locale) {
		error_set(error, "is not installed; \"locale -a\" lists those that are, and \"sudo "
		                 "dpkg-reconfigure locales\" adds one");
		return NULL;
	}

	const char *codeset = nl_langinfo_l(_NL_TIME_CODESET, locale);

	if (strcmp(codeset, "UTF-8") == 0 || strcmp(codeset, "ANSI_X3.4-1968") == 0)
		return locale;
	error_set(error, "is in %s; choose one whose name ends in .UTF-8", codeset);
	freelocale(locale);
	return NULL;
}

locale_t entry_locale(const struct entry *entry, struct problems *problems)
{
	if (!entry || !*entry->value)
		return NULL;

	bool is_system = strcasecmp(entry->value, "system") == 0;
	struct error error;
	locale_t locale =
		check(newlocale(LC_TIME_MASK, is_system ? "" : entry->value, NULL), &error);

	/* The machine's settings can change without the config, and must not keep the daemon from
	 * starting. */
	if (!locale && is_system)
		problem_warning(problems, entry->place,
		                "locale: names stay English, since the system's locale %s",
		                error.text);
	else if (!locale)
		problem(problems, entry->place, "locale: \"%.40s\" %s", entry->value, error.text);
	return locale;
}
