#include "clients/ctl/survey.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"

#define MAX_SIZE 8192
#define COLON_BIT __builtin_ctz(MASK_COLON)

void survey_finish(struct survey *survey)
{
	free(survey->sightings);
}

static unsigned find_field(const struct survey *survey, const char *name)
{
	unsigned index = 0;

	while (index < survey->field_count && strcasecmp(survey->fields[index].name, name) != 0)
		index++;
	return index;
}

bool survey_add_field(struct survey *survey, char *line, struct error *error)
{
	const char *name = parse_word(&line), *type = parse_word(&line);
	char *rows = parse_word(&line);
	struct field field = {0};

	if (!name || !type || !rows || parse_word(&line))
		return fail(error, "write a name, a type and a size");

	const char *size = strsep(&rows, "xX");

	if (!parse_name(name, error) ||
	    !parse_choice(type, field_type_names(), &field.type, error) ||
	    !parse_unsigned(size, 1, MAX_SIZE, &field.size, error) ||
	    (rows && !parse_unsigned(rows, 1, MAX_ROWS, &field.rows, error)))
		return false;
	if (field.type == FIELD_CHARACTERS)
		return fail(error, "a character LCD has a stock panel, and needs no mapping");
	if ((field.type == FIELD_MATRIX) != (rows != NULL))
		return fail(
			error,
			"a matrix has columns and rows, as in 32x8, and other fields one number");
	if (!isalpha((unsigned char)*name) || find_field(survey, name) < survey->field_count)
		return fail(error, "choose a new name that starts with a letter");
	if (survey->field_count == SURVEY_FIELDS)
		return fail(error, "a panel may have %d fields", SURVEY_FIELDS);
	snprintf(field.name, sizeof(field.name), "%s", name);
	survey->fields[survey->field_count++] = field;
	return true;
}

static bool is_colour(const char *word)
{
	return strcasecmp(word, "green") == 0 || strcasecmp(word, "red") == 0;
}

static bool read_segment(const struct field *field, const char *word, unsigned *bit,
                         struct error *error)
{
	if (strcmp(word, ":") == 0 || strcasecmp(word, "colon") == 0) {
		*bit = COLON_BIT;
		return true;
	}
	if (strcmp(word, ".") == 0 || strcasecmp(word, "point") == 0)
		word = "dp";
	return parse_choice(word, field_segment_names(field->type), bit, error) ||
	       fail(error, "%s, nor colon", error->text);
}

/* The latest name that the lamp was given, or NULL. */
static const char *lamp_name(const struct survey *survey, unsigned field, unsigned cell)
{
	for (size_t i = survey->count; i-- > 0;) {
		const struct sighting *seen = &survey->sightings[i];

		if (seen->field == field && seen->cell == cell && *seen->name)
			return seen->name;
	}
	return NULL;
}

static bool read_lamp_name(const struct survey *survey, const char *name, struct sighting *lamp,
                           struct error *error)
{
	if (!parse_name(name, error) || !isalpha((unsigned char)*name) ||
	    strcasecmp(name, "all") == 0)
		return fail(error, "\"%.40s\" cannot be a lamp's name", name);
	for (unsigned cell = 0; cell < survey->fields[lamp->field].size; cell++) {
		const char *other = lamp_name(survey, lamp->field, cell);

		if (other && cell != lamp->cell && strcasecmp(other, name) == 0)
			return fail(error, "lamp %u has that name", cell + 1);
	}
	snprintf(lamp->name, sizeof(lamp->name), "%s", name);
	return true;
}

/* `part` is the word after the cell: a segment, a row, or a lamp's name. */
static bool read_part(const struct survey *survey, const char *part, struct sighting *sighting,
                      struct error *error)
{
	const struct field *field = &survey->fields[sighting->field];

	if (field->type == FIELD_LAMPS)
		return !part || read_lamp_name(survey, part, sighting, error);
	if (!part)
		return fail(error, "say which %s too",
		            field->type == FIELD_MATRIX ? "row" : "segment");
	if (field->type != FIELD_MATRIX)
		return read_segment(field, part, &sighting->bit, error);
	if (!parse_unsigned(part, 1, field->rows, &sighting->bit, error))
		return fail(error, "the row %s", error->text);
	sighting->bit--;
	return true;
}

static bool is_same_led(const struct sighting *a, const struct sighting *b)
{
	return a->field == b->field && a->cell == b->cell && a->bit == b->bit &&
	       a->is_green == b->is_green;
}

bool survey_add_sighting(struct survey *survey, char *line, unsigned phase, unsigned output,
                         struct error *error)
{
	struct sighting sighting = {.phase = phase, .output = output};
	char *word = parse_item(&line), *glued;

	sighting.field = survey->count ? survey->sightings[survey->count - 1].field : 0;
	if (word && !isdigit((unsigned char)*word)) {
		if ((sighting.field = find_field(survey, word)) == survey->field_count)
			return fail(error, "\"%.40s\" is neither a field nor the number of a cell",
			            word);
		word = parse_item(&line);
	}

	const struct field *field = &survey->fields[sighting.field];
	unsigned long cell = word ? strtoul(word, &glued, 10) : 0;

	if (cell < 1 || cell > field->size)
		return fail(error, "%s has the cells 1 to %u", field->name, field->size);
	sighting.cell = cell - 1;

	/* "2a" is as good as "2 a". */
	const char *part = *glued ? glued : parse_item(&line);
	const char *colour = part && is_colour(part) ? part : parse_item(&line);

	part = part == colour ? NULL : part;
	if ((colour && !is_colour(colour)) || parse_item(&line))
		return fail(error, "only red or green may follow");
	sighting.is_green = colour && strcasecmp(colour, "green") == 0;
	if (!read_part(survey, part, &sighting, error))
		return false;
	FOR_EACH(other, survey->sightings, survey->count)
		if (is_same_led(other, &sighting) && other->phase != phase)
			return fail(error, "that LED was seen for phase %u, bit %u", other->phase,
			            other->output);
	*ARRAY_ADD(survey->sightings, survey->count) = sighting;
	return true;
}

void survey_forget(struct survey *survey, unsigned phase, unsigned output)
{
	const struct sighting *last = survey->count ? &survey->sightings[survey->count - 1] : NULL;

	if (last && last->phase == phase && last->output == output)
		survey->count--;
}

/* Adds the place of one LED, with its phase if that is new. Says whether it was seen. */
static bool add_place(const struct survey *survey, const struct sighting *led, unsigned *phase,
                      struct buffer *line)
{
	unsigned found = 0;

	FOR_EACH(seen, survey->sightings, survey->count) {
		if (!is_same_led(seen, led))
			continue;
		if (seen->phase != *phase)
			buffer_printf(line, " %u:", seen->phase);
		*phase = seen->phase;
		buffer_printf(line, "%c%u", found++ ? '+' : ' ', seen->output);
	}
	if (!found)
		buffer_add_text(line, " -");
	return found;
}

/* Adds one wiring key, for `count` bits of a cell from led.bit on, if any of them was seen. */
static void add_key(const struct survey *survey, const char *key, struct sighting led,
                    unsigned count, struct buffer *text)
{
	struct buffer places = {0};
	unsigned phase = 0;
	bool has_any = false;

	for (; count > 0; count--, led.bit++)
		has_any |= add_place(survey, &led, &phase, &places);
	if (has_any)
		buffer_printf(text, "%s%s %u =%s\n", led.is_green ? "green " : "", key,
		              led.cell + 1, places.data);
	buffer_finish(&places);
}

static void add_names(const struct survey *survey, unsigned field, struct buffer *text)
{
	unsigned count = survey->fields[field].size;

	while (count > 0 && !lamp_name(survey, field, count - 1))
		count--;
	for (unsigned i = 0; i < count; i++) {
		const char *name = lamp_name(survey, field, i);

		buffer_add_text(text, i ? " " : "names = ");
		if (name)
			buffer_add_text(text, name);
		else
			buffer_printf(text, "unnamed-%u", i + 1);
	}
	buffer_add_text(text, count ? "\n" : "");
}

static void add_field(const struct survey *survey, unsigned index, struct buffer *text)
{
	const struct field *field = &survey->fields[index];
	unsigned bits = field_has_segments(field)
	                        ? (unsigned)__builtin_ctz(field_point(field->type))
	                        : MAX(field->rows, 1);
	const char *key = field->rows ? "column" : field->type == FIELD_LAMPS ? "lamp" : "cell";
	struct buffer wiring = {0};

	for (unsigned i = 0; i < 2 * field->size; i++) {
		bool is_green = i >= field->size;
		struct sighting led = {index, is_green ? i - field->size : i, .is_green = is_green};

		add_key(survey, key, led, bits, &wiring);
		for (int is_colon = 0; is_colon <= 1 && field_has_segments(field); is_colon++) {
			led.bit = is_colon ? (unsigned)COLON_BIT : bits;
			add_key(survey, is_colon ? "colon" : "point", led, 1, &wiring);
		}
	}
	if (wiring.length) {
		buffer_printf(text, "\n[field %s]\ntype = %s\nsize = %u", field->name,
		              field_type_names()[field->type], field->size);
		if (field->rows)
			buffer_printf(text, "x%u", field->rows);
		buffer_add_text(text, "\n");
		add_names(survey, index, text);
		buffer_add_text(text, wiring.data);
	}
	buffer_finish(&wiring);
}

void survey_write(const struct survey *survey, const struct record *board, struct buffer *text)
{
	buffer_add_text(text, "; Made by leddispctl map, as the board was seen: it needs no rotate "
	                      "or order.\n[panel]\n");
	for (size_t i = 0; i < board->pair_count; i++)
		buffer_printf(text, "%s = %s\n", board->pairs[i].key, board->pairs[i].value);
	for (unsigned i = 0; i < survey->field_count; i++)
		add_field(survey, i, text);
}
