/* What the tests of sources share: a scratch folder to work in, and a check of values. */
#pragma once

#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "unit.h"

#include "sources/value.h"

#define assert_number(expression, expected)                                                        \
	do {                                                                                       \
		struct value got = expression;                                                     \
		assert_int_equal(got.kind, VALUE_NUMBER);                                          \
		assert_float_equal(got.number, expected, 1e-4);                                    \
	} while (0)

#define assert_missing(expression, cause)                                                          \
	do {                                                                                       \
		struct value got = expression;                                                     \
		assert_int_equal(got.kind, VALUE_MISSING);                                         \
		assert_contains(got.text, cause);                                                  \
	} while (0)

static inline int enter_scratch_folder(void **state)
{
	*state = strdup("/tmp/leddisp-test-XXXXXX");
	return mkdtemp(*state) ? chdir(*state) : -1;
}

static inline int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
                               struct FTW *walk UNUSED)
{
	return remove(path);
}

static inline int remove_scratch_folder(void **state)
{
	int result = nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS);

	free(*state);
	return result;
}

static inline void write_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	assert_non_null(file);
	fputs(text, file);
	assert_int_equal(fclose(file), 0);
}
