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

/* For each cell of the field, the latest name that it was given, or NULL. Free the array. */
static const char **lamp_names(const struct survey *survey, unsigned field)
{
	const char **names = xcalloc(survey->fields[field].size, sizeof(*names));

	FOR_EACH(seen, survey->sightings, survey->count)
		if (seen->field == field && *seen->name)
			names[seen->cell] = seen->name;
	return names;
}

static bool read_lamp_name(const struct survey *survey, const char *name, struct sighting *lamp,
                           struct error *error)
{
	if (!parse_name(name, error) || !isalpha((unsigned char)*name) ||
	    strcasecmp(name, "all") == 0)
		return fail(error, "\"%.40s\" cannot be a lamp's name", name);

	const char **names = lamp_names(survey, lamp->field);
	unsigned size = survey->fields[lamp->field].size, cell = 0;

	while (cell < size &&
	       (cell == lamp->cell || !names[cell] || strcasecmp(names[cell], name) != 0))
		cell++;
	free(names);
	if (cell < size)
		return fail(error, "lamp %u has that name", cell + 1);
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

/* The sightings of one colour of one cell. */
struct cell {
	const struct sighting *sightings;
	size_t count;
};

/* Adds the place of one LED, with its phase if that is new. Says whether it was seen. */
static bool add_place(struct cell cell, unsigned bit, unsigned *phase, struct buffer *line)
{
	unsigned found = 0;

	FOR_EACH(seen, cell.sightings, cell.count) {
		if (seen->bit != bit)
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

/* Adds one wiring key, for `count` bits of the cell from `first` on, if any of them was seen. */
static void add_key(struct cell cell, const char *key, unsigned first, unsigned count,
                    struct buffer *text)
{
	struct buffer places = {0};
	unsigned phase = 0;
	bool has_any = false;

	for (unsigned bit = first; bit < first + count; bit++)
		has_any |= add_place(cell, bit, &phase, &places);
	if (has_any)
		buffer_printf(text, "%s%s %u =%s\n", cell.sightings->is_green ? "green " : "", key,
		              cell.sightings->cell + 1, places.data);
	buffer_finish(&places);
}

static void add_cell(const struct field *field, struct cell cell, struct buffer *text)
{
	if (!field_has_segments(field)) {
		add_key(cell, field->rows ? "column" : "lamp", 0, MAX(field->rows, 1), text);
		return;
	}

	unsigned point = __builtin_ctz(field_point(field->type));

	add_key(cell, "cell", 0, point, text);
	add_key(cell, "point", point, 1, text);
	add_key(cell, "colon", COLON_BIT, 1, text);
}

static void add_names(const struct survey *survey, unsigned field, struct buffer *text)
{
	const char **names = lamp_names(survey, field);
	unsigned count = survey->fields[field].size;

	while (count > 0 && !names[count - 1])
		count--;
	for (unsigned i = 0; i < count; i++) {
		buffer_add_text(text, i ? " " : "names = ");
		if (names[i])
			buffer_add_text(text, names[i]);
		else
			buffer_printf(text, "unnamed-%u", i + 1);
	}
	buffer_add_text(text, count ? "\n" : "");
	free(names);
}

static void add_heading(const struct survey *survey, unsigned index, struct buffer *text)
{
	const struct field *field = &survey->fields[index];

	buffer_printf(text, "\n[field %s]\ntype = %s\nsize = %u", field->name,
	              field_type_names()[field->type], field->size);
	if (field->rows)
		buffer_printf(text, "x%u", field->rows);
	buffer_add_text(text, "\n");
	add_names(survey, index, text);
}

/* Cells stand in the file by field, then by colour, and then from the left. */
static int cell_rank(const struct sighting *led)
{
	return (int)((led->field * 2 + led->is_green) * MAX_SIZE + led->cell);
}

static int compare_sightings(const void *first, const void *second)
{
	const struct sighting *a = first, *b = second;

	return cell_rank(a) != cell_rank(b) ? cell_rank(a) - cell_rank(b)
	                                    : (int)a->output - (int)b->output;
}

void survey_write(const struct survey *survey, const struct record *board, struct buffer *text)
{
	struct sighting *sorted = xcalloc(survey->count, sizeof(*sorted));

	buffer_add_text(text, "; Made by leddispctl map, as the board was seen: it needs no rotate "
	                      "or order.\n[panel]\n");
	for (size_t i = 0; i < board->pair_count; i++)
		buffer_printf(text, "%s = %s\n", board->pairs[i].key, board->pairs[i].value);
	for (size_t i = 0; i < survey->count; i++)
		sorted[i] = survey->sightings[i];
	qsort(sorted, survey->count, sizeof(*sorted), compare_sightings);
	for (size_t start = 0, end = 0; start < survey->count; start = end) {
		const struct sighting *first = &sorted[start];

		while (end < survey->count && cell_rank(&sorted[end]) == cell_rank(first))
			end++;
		if (start == 0 || sorted[start - 1].field != first->field)
			add_heading(survey, first->field, text);
		add_cell(&survey->fields[first->field], (struct cell){first, end - start}, text);
	}
	free(sorted);
}
