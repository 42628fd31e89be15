#include "config/wiring.h"

#include <string.h>

#include "util/alloc.h"

enum selector {
	BY_CELL,
	BY_BIT,
	POINTS,
	COLONS,
};

/* The LEDs that a key lists, and how many of them have been given a place. */
struct selection {
	struct wiring *wiring;
	const struct field *field;
	unsigned line;
	unsigned *cells;
	size_t cell_count;
	struct bit_order bits;
	enum colour colour;
	bool runs_by_bit;
	size_t placed;
};

/* The offset of each is its selector. */
const struct key wiring_keys[] = {
	{"cells", .offset = BY_CELL},   {"columns", .offset = BY_CELL},
	{"lamps", .offset = BY_CELL},   {"rows", .offset = BY_BIT},
	{"segments", .offset = BY_BIT}, {"points", .offset = POINTS},
	{"colons", .offset = COLONS},   {0},
};

/* A plural also matches its singular. */
static bool skip_word(const char **key, const char *word)
{
	size_t length = strcspn(*key, " ");

	if (strncmp(*key, word, length) != 0 || (word[length] && strcmp(word + length, "s") != 0))
		return false;
	*key += length + ((*key)[length] == ' ');
	return true;
}

/* Steps over the words of a key, up to its list. */
static bool read_selector(const char **key, enum selector *selector, enum colour *colour)
{
	*colour = !skip_word(key, "red") && skip_word(key, "green") ? COLOUR_GREEN : COLOUR_RED;
	for (const struct key *word = wiring_keys; word->name; word++) {
		if (skip_word(key, word->name)) {
			*selector = word->offset;
			return true;
		}
	}
	return false;
}

bool wiring_is_key(const char *key)
{
	enum selector selector;
	enum colour colour;

	return read_selector(&key, &selector, &colour);
}

bool wiring_claim(struct wiring *wiring, unsigned phase, unsigned number, unsigned line,
                  struct error *error)
{
	const struct board *board = &wiring->panel->board;
	const struct chip_family *family = board->chip->family;
	unsigned bit = number - family->first_bit, count = board->bits * board->chains;

	if (bit >= count)
		return fail(error, "bit %u is outside the %s, whose bits here are %u to %u", number,
		            board->chip->name, family->first_bit, family->first_bit + count - 1);
	if (wiring->used_on_line[phase][bit])
		return fail(error, "bit %u of phase %u is already used on line %u", number,
		            phase + 1, wiring->used_on_line[phase][bit]);
	wiring->used_on_line[phase][bit] = line;
	return !family->ops.check_output || family->ops.check_output(board, phase, bit, error);
}

static bool read_segment_names(const struct field *field, const char *text, struct bit_order *order,
                               struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;

	order->count = 0;
	for (const char *name; ok && (name = parse_item(&cursor));)
		ok = order->count < MAX_ROWS ? parse_choice(name, field_segment_names(field->type),
		                                            &order->bits[order->count++], error)
		                             : fail(error, "it lists too many segments");
	free(copy);
	return ok && (order->count > 0 || fail(error, "it lists no segment"));
}

bool wiring_read_order(const struct field *field, const char *text, struct bit_order *order,
                       struct error *error)
{
	if (!text) {
		order->count = field_has_segments(field) ? __builtin_ctz(field_point(field->type))
		                                         : (int)MAX(field->rows, 1);
		for (unsigned i = 0; i < order->count; i++)
			order->bits[i] = i;
		return true;
	}
	if (field_has_segments(field))
		return read_segment_names(field, text, order, error);
	if (field->type == FIELD_LAMPS)
		return fail(error, "lamps have neither segments nor rows");
	if (!parse_list(text, 1, field->rows, order->bits, MAX_ROWS, &order->count, error))
		return false;
	for (size_t i = 0; i < order->count; i++)
		order->bits[i]--;
	return true;
}

static bool select_leds(struct selection *selection, const char *key, struct error *error)
{
	const struct field *field = selection->field;
	enum selector selector = BY_CELL;

	read_selector(&key, &selector, &selection->colour);
	selection->runs_by_bit = selector == BY_BIT;
	if (selector == BY_BIT && *key && !wiring_read_order(field, key, &selection->bits, error))
		return false;
	if (selector == POINTS || selector == COLONS) {
		if (!field_has_segments(field))
			return fail(error, "only segments have points and colons");
		selection->bits.count = 1;
		selection->bits.bits[0] =
			__builtin_ctz(selector == COLONS ? MASK_COLON : field_point(field->type));
	}
	if (selector != BY_BIT && *key)
		return parse_list(key, 1, field->size, selection->cells, field->size,
		                  &selection->cell_count, error);
	selection->cell_count = field->size;
	for (unsigned i = 0; i < field->size; i++)
		selection->cells[i] = i + 1;
	return true;
}

static size_t selection_size(const struct selection *selection)
{
	return selection->cell_count * selection->bits.count;
}

/* Wires the next LED of the selection to an output; `placed` is advanced by the caller. */
static bool place_led(struct selection *selection, unsigned phase, unsigned number,
                      struct error *error)
{
	struct panel *panel = selection->wiring->panel;
	size_t cells = selection->cell_count, bits = selection->bits.count;
	size_t index = selection->placed;

	if (index >= selection_size(selection))
		return true; /* only counted, for the error about the count */
	if (!wiring_claim(selection->wiring, phase, number, selection->line, error))
		return false;

	size_t cell = selection->runs_by_bit ? index % cells : index / bits;
	size_t bit = selection->runs_by_bit ? index / cells : index % bits;

	*ARRAY_ADD(panel->leds, panel->led_count) = (struct led){
		.cell = selection->field->offset + selection->cells[cell] - 1,
		.row = selection->bits.bits[bit],
		.colour = selection->colour,
		.phase = phase,
		.bit = number - panel->board.chip->family->first_bit,
	};
	return true;
}

/* One item of a list of bits: a range, bits joined by +, or a dash. */
static bool place_item(struct selection *selection, unsigned phase, char *item, struct error *error)
{
	struct range range;
	unsigned number;

	/* A few too many are counted, to say how many; a flood of them is not worth the time. */
	if (selection->placed > selection_size(selection) + MAX_BITS)
		return fail(error, "it lists %zu LEDs but far more places",
		            selection_size(selection));
	if (strcmp(item, "-") == 0) {
		selection->placed++;
		return true;
	}
	if (strchr(item, '+')) {
		for (const char *part; (part = strsep(&item, "+"));)
			if (!parse_unsigned(part, 0, UINT16_MAX, &number, error) ||
			    !place_led(selection, phase, number, error))
				return false;
		selection->placed++;
		return true;
	}
	if (!parse_range(item, 0, UINT16_MAX, &range, error))
		return false;
	for (unsigned i = 0; i < range.count; i++) {
		if (!place_led(selection, phase, range_at(&range, i), error))
			return false;
		selection->placed++;
	}
	return true;
}

static bool place_group(struct selection *selection, const char *phases_text, const char *bits_text,
                        struct error *error)
{
	unsigned phase_count = selection->wiring->panel->board.phases;
	struct range phases = {1, 1, 1};
	bool ok = true;

	if (phases_text && !parse_range(phases_text, 1, phase_count, &phases, error))
		return fail(error, "phase %s", error->text);
	if (!phases_text && phase_count > 1 && bits_text[strspn(bits_text, "-, \t")])
		return fail(error, "name the phase before the bits, as in \"1: %.40s\"", bits_text);
	for (unsigned i = 0; ok && i < phases.count; i++) {
		char *copy = xstrdup(bits_text), *cursor = copy;

		for (char *item; ok && (item = parse_item(&cursor));)
			ok = place_item(selection, range_at(&phases, i) - 1, item, error);
		free(copy);
	}
	return ok;
}

/* The word before each colon starts a group, and the rest before it ends the last one. */
static bool place_all(struct selection *selection, char *text, struct error *error)
{
	const char *phases = NULL;

	for (char *colon; (colon = strchr(text, ':')); text = colon + 1) {
		*colon = '\0';
		text = parse_trim(text);

		char *next = text + strlen(text);

		while (next > text && !strchr(", \t", next[-1]))
			next--;
		if (next > text)
			next[-1] = '\0';
		if (!place_group(selection, phases, next > text ? text : "", error))
			return false;
		phases = next;
	}
	return place_group(selection, phases, text, error);
}

bool wiring_read(struct wiring *wiring, const struct field *field, const struct bit_order *order,
                 const struct entry *entry, struct error *error)
{
	struct selection selection = {
		.wiring = wiring,
		.field = field,
		.line = entry->place.line,
		.cells = xcalloc(field->size, sizeof(unsigned)),
		.bits = *order,
	};
	char *places = xstrdup(entry->value);
	bool ok =
		select_leds(&selection, entry->key, error) && place_all(&selection, places, error);

	if (ok && selection.placed != selection_size(&selection))
		ok = fail(error, "it lists %zu LEDs but %zu places", selection_size(&selection),
		          selection.placed);
	free(places);
	free(selection.cells);
	return ok;
}
