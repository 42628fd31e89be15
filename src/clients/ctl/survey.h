/* What a user has said about an unknown board, and the panel file that follows from it. Pure. */
#pragma once

#include "clients/common/record.h"
#include "panel/field.h"
#include "util/buffer.h"

#define SURVEY_FIELDS 16

/* One LED, and the output that lights it. */
struct sighting {
	unsigned field, cell, bit; /* indexes, and the bit of the cell's mask */
	bool is_green;
	unsigned phase, output; /* as a panel file counts them */
	char name[NAME_SIZE];   /* of a lamp, or "" */
};

/* Start from `{0}`. */
struct survey {
	struct field fields[SURVEY_FIELDS];
	unsigned field_count;
	struct sighting *sightings;
	size_t count;
};

void survey_finish(struct survey *survey);

/* Reads `NAME TYPE SIZE`, such as `digits 7-segment 4`. Changes the line. */
bool survey_add_field(struct survey *survey, char *line, struct error *error);

/* Reads `[FIELD] CELL [SEGMENT|ROW|NAME] [green]` as what that output lit. Changes the line. */
bool survey_add_sighting(struct survey *survey, char *line, unsigned phase, unsigned output,
                         struct error *error);

/* Forgets what was said of that output. */
void survey_forget(struct survey *survey, unsigned phase, unsigned output);

/* `board` is the daemon's record of the chips. Fields in which nothing lit are left out. */
void survey_write(const struct survey *survey, const struct record *board, struct buffer *text);
