/* A named value at one moment, as templates and rules see it. Plain data. */
#pragma once

#include <stddef.h>

#include "util/clock.h"
#include "util/error.h"

/* With the terminator: `cpu`, `outside.max`, `unit.nginx.service`. */
#define VALUE_NAME_SIZE 128
#define VALUE_MAX_DECIMALS 6

enum value_kind {
	VALUE_UNKNOWN, /* there is no such name, or not yet */
	VALUE_PENDING, /* its first reading is under way, and will be settled within 2 s */
	VALUE_MISSING, /* it has failed, is out of date, or its filter is not full */
	VALUE_NUMBER,
	VALUE_WORD,
};

struct value {
	enum value_kind kind;
	double number;
	unsigned decimals; /* how many to show if the template does not say */
	const char *text;  /* the word as clean text, or why it is missing; until the next event */
	double unit; /* the bytes, or bytes a second, that 1 stands for; 0 if that is not known */
};

struct value_use {
	const char *name;
	nsec_t history; /* how much of it a graph shows, or 0 */
};

/* It owns the array, but not the names. Start from `{0}`. */
struct value_uses {
	struct value_use *items;
	size_t count;
};

/* Halves round away from zero, as the number reads in decimal: 1.005 becomes 1.01. */
double value_round(double number, int decimals);

/* Checks the form of a value's name: a name, with parts after dots where the name takes them. */
bool value_check_name(const char *name, struct error *error);

/* Whether text is a plain decimal number, and how many decimals it is written with. */
bool value_parse_number(const char *text, double *number, unsigned *decimals);
