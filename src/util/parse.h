/*
 * Words, numbers and lists as people write them, for config files and requests alike. Pure. A
 * parser takes the whole text or fails with an error that quotes it, and then leaves the result
 * alone.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/clock.h"
#include "util/error.h"

/* With the terminator: the size of the name of a display, field, lamp, message or value. */
#define NAME_SIZE 64

/* Cuts blanks off both ends, in place. */
char *parse_trim(char *text);

/*
 * Cuts the next blank-separated word out of the text at *cursor, or returns NULL at the end. Parts
 * in double quotes may hold blanks, \" and \\, and lose their quotes. One blank after the word is
 * consumed.
 */
char *parse_word(char **cursor);

/* Cuts the next item, separated by commas or blanks, out of the text at *cursor. */
char *parse_item(char **cursor);

/* Checks that text is a name: letters, digits, `_` and `-`, though not `-` first. */
bool parse_name(const char *text, struct error *error);

/* Decimal, or hex after 0x. A leading zero does not mean octal. */
bool parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *value,
                    struct error *error);

/* Hex, with or without 0x before it or h after it. */
bool parse_hex(const char *text, uint32_t max, uint32_t *value, struct error *error);

/* Cuts up a list of such numbers. Returns how many there are, or 0 if it fails or finds none. */
size_t parse_hex_list(char *text, uint32_t max, uint32_t *values, size_t capacity,
                      struct error *error);

/* A finite number with a decimal point or comma. 1,234 could be either, and is refused. */
bool parse_real(const char *text, double *value, struct error *error);

/* The same without an exponent, so that a commit such as 1234e56 is no number. */
bool parse_plain_real(const char *text, double *value);

/* 0 to 100, with or without a percent sign. */
bool parse_percent(const char *text, double *value, struct error *error);

/* The same as a whole number, where only 0 rounds to 0. */
bool parse_level(const char *text, unsigned *value, struct error *error);

/* A number and a unit, or several: 17us, 500ms, 1.5s, 10m, 1h30m, 1d. A bare 0 needs no unit. */
bool parse_duration(const char *text, nsec_t min, nsec_t max, nsec_t *value, struct error *error);

#define DURATION_SIZE 24
/* The other way, in the largest unit that leaves a whole number. */
void format_duration(nsec_t duration, char text[DURATION_SIZE]);
/* A number with an optional Hz, kHz or MHz. */
bool parse_frequency(const char *text, unsigned min, unsigned max, unsigned *hertz,
                     struct error *error);

bool parse_bool(const char *text, bool *value, struct error *error);

/* The index of text, in any letter case, in a list that ends with NULL. */
bool parse_choice(const char *text, const char *const *choices, unsigned *index,
                  struct error *error);

/* Numbers from `first`, `count` of them, `step` apart. */
struct range {
	unsigned first;
	unsigned count;
	int step;
};

/* `7`, `1-5`, downwards as `39-0`, or with a stride as `0-30/2`. */
bool parse_range(const char *text, unsigned min, unsigned max, struct range *range,
                 struct error *error);

static inline unsigned range_at(const struct range *range, unsigned index)
{
	return range->first + (int)index * range->step;
}

/* Ranges separated by commas or blanks, expanded into at most `capacity` numbers. */
bool parse_list(const char *text, unsigned min, unsigned max, unsigned *values, size_t capacity,
                size_t *count, struct error *error);
