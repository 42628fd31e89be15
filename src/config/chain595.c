#include "config/chain595.h"

#include <string.h>

#define MAX_BLOCKS 16
#define MAX_ANODES 10

enum {
	BLOCK_DIGITS = ASSIGNED_KINDS,
	BLOCK_HIGH_BYTE, /* the second of a pair that holds characters */
	BLOCK_ANODES,
};

struct layout {
	const struct chain595 *chain;
	unsigned lines, anodes;
	unsigned char kinds[2][MAX_BLOCKS];
};

static const char *const segment_counts[] = {"14", "16", NULL};
static const char *const assigning_keys[2][ASSIGNED_KINDS] = {
	{"characters", "lamps", "matrix"},
	{"characters2", "lamps2", "matrix2"},
};

#define CHAIN(member) offsetof(struct chain595, member)
#define BLOCK_LIST(line, kind) key_list, CHAIN(assigned[line][kind]), .min = 1, .max = MAX_BLOCKS

const struct key chain595_keys[] = {
	{"blocks", key_unsigned, CHAIN(blocks), .min = 1, .max = MAX_BLOCKS},
	{"characters", BLOCK_LIST(0, BLOCK_CHARACTERS)},
	{"lamps", BLOCK_LIST(0, BLOCK_LAMPS)},
	{"matrix", BLOCK_LIST(0, BLOCK_MATRIX)},
	{"characters2", BLOCK_LIST(1, BLOCK_CHARACTERS)},
	{"lamps2", BLOCK_LIST(1, BLOCK_LAMPS)},
	{"matrix2", BLOCK_LIST(1, BLOCK_MATRIX)},
	{"segments", key_choice, CHAIN(has_16_segments), .choices = segment_counts},
	{"bicolour", key_bool, .offset = CHAIN(is_bicolour)},
	{"select_bits", key_list, CHAIN(select_bits), .max = MAX_BLOCKS * 8 - 1},
	{0},
};

static bool assign(struct layout *layout, unsigned line, const struct key_list *list, unsigned kind,
                   struct error *error)
{
	for (size_t i = 0; i < list->count; i++) {
		unsigned block = list->values[i];
		bool is_high_byte = kind == BLOCK_CHARACTERS && i % 2;

		if (block > layout->chain->blocks)
			return fail(error, "there is no block %u in a chain of %u", block,
			            layout->chain->blocks);
		if (layout->kinds[line][block - 1] != BLOCK_DIGITS)
			return fail(error, "block %u is already assigned", block);
		if (kind == BLOCK_CHARACTERS &&
		    (list->count % 2 || (is_high_byte && block != list->values[i - 1] + 1)))
			return fail(error, "a character takes two neighbouring blocks, as in 2-3");
		layout->kinds[line][block - 1] = is_high_byte ? BLOCK_HIGH_BYTE : kind;
	}
	return true;
}

static bool assign_anodes(struct layout *layout, struct error *error)
{
	const struct key_list *bits = &layout->chain->select_bits;

	for (size_t i = 0; i < bits->count; i++) {
		if (bits->values[i] / 8 >= layout->chain->blocks)
			return fail(error, "bit %u is outside a chain of %u blocks",
			            bits->values[i], layout->chain->blocks);
		for (size_t j = 0; j < i; j++)
			if (bits->values[j] == bits->values[i])
				return fail(error, "bit %u stands twice", bits->values[i]);
		layout->kinds[0][bits->values[i] / 8] = BLOCK_ANODES;
	}
	return true;
}

static void assign_blocks(struct layout *layout, const struct section *section,
                          struct problems *problems)
{
	bool second_differs = false;
	struct error error;

	memset(layout->kinds, BLOCK_DIGITS, sizeof(layout->kinds));
	if (!assign_anodes(layout, &error))
		problem(problems, section_place(section, "select_bits"), "select_bits: %s",
		        error.text);
	for (unsigned line = 0; line < 2; line++) {
		for (unsigned kind = 0; kind < ASSIGNED_KINDS; kind++) {
			const struct entry *entry =
				section_find(section, assigning_keys[line][kind]);

			if (!entry)
				continue;
			second_differs |= line == 1;
			if (line == 1 && (layout->lines == 1 || layout->chain->is_bicolour))
				problem(problems, entry->place,
				        "%s needs a second data pin, and no bicolour", entry->key);
			else if (!assign(layout, line, &layout->chain->assigned[line][kind], kind,
			                 &error))
				problem(problems, entry->place, "%s: %s", entry->key, error.text);
		}
	}
	if (!second_differs)
		memcpy(layout->kinds[1], layout->kinds[0], sizeof(layout->kinds[1]));
}

/* Returns the number of cells, which is 0 if no block is of that kind. */
static unsigned describe_wiring(const struct layout *layout, unsigned kind, unsigned width,
                                struct buffer *text)
{
	const struct chain595 *chain = layout->chain;
	unsigned cells = 0, a_block = layout->anodes * (kind == BLOCK_LAMPS ? 8 : 1);

	for (unsigned line = 0; line < layout->lines; line++) {
		bool is_green = line == 1 && chain->is_bicolour;

		if (is_green)
			cells = 0;
		for (unsigned block = 0; block < chain->blocks; block++) {
			unsigned bit = (line * chain->blocks + block) * 8;

			if (layout->kinds[line][block] != kind)
				continue;
			buffer_printf(text, "%scells %u-%u = 1-%u: %u-%u\n",
			              is_green ? "green " : "", cells + 1, cells + a_block,
			              layout->anodes, bit, bit + width - 1);
			cells += a_block;
		}
	}
	return cells;
}

static bool describe_fields(const struct layout *layout, struct buffer *text)
{
	bool is_16 = layout->chain->has_16_segments, has_any = false;
	const struct {
		unsigned kind, width;
		const char *head, *rows;
	} fields[] = {
		{BLOCK_DIGITS, 8, "digits]\ntype = 7-segment\norder = a b c d e f g dp", ""},
		{BLOCK_CHARACTERS, is_16 ? 16 : 15,
	         is_16 ? "characters]\ntype = 16-segment"
	               : "characters]\ntype = 14-segment\n"
	                 "order = a b c d e f ml mr ul uv ur ll lv lr dp",
	         ""},
		{BLOCK_LAMPS, 8, "lamps]\ntype = lamps", ""},
		{BLOCK_MATRIX, 7, "matrix]\ntype = matrix", "x7"},
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		struct buffer wiring = {0};
		unsigned cells = describe_wiring(layout, fields[i].kind, fields[i].width, &wiring);

		if (cells)
			buffer_printf(text, "[field %s\nsize = %u%s\n%s", fields[i].head, cells,
			              fields[i].rows, buffer_text(&wiring));
		has_any |= cells > 0;
		buffer_finish(&wiring);
	}
	return has_any;
}

char *chain595_describe(const struct chain595 *chain, const struct section *section, unsigned lines,
                        unsigned select_pins, struct problems *problems)
{
	const struct key_list *bits = &chain->select_bits;
	const char *anode_key = bits->count ? "select_bits" : "select";
	struct layout layout = {chain, lines, .anodes = MAX(MAX(select_pins, bits->count), 1)};
	unsigned before = problems->error_count;
	struct buffer text = {0};

	if (!keys_require(section, "blocks", problems) || !chain->blocks)
		return NULL;
	if (layout.anodes > MAX_ANODES)
		problem(problems, section_place(section, anode_key),
		        "%s: a chain595 has up to %d anodes; a panel file can have more", anode_key,
		        MAX_ANODES);
	if (chain->is_bicolour && lines == 1)
		problem(problems, section_place(section, "bicolour"),
		        "bicolour needs a second data pin, for the green LINE");
	assign_blocks(&layout, section, problems);

	buffer_printf(&text, "[panel]\nchip = 74hc595\nbits = %u\nlines = %u\nphases = %u\n",
	              chain->blocks * 8, lines, layout.anodes);
	buffer_printf(&text, "stride = %d\nrefresh = %d", MAX_ANODES,
	              layout.anodes > 1 ? 100 : 200);
	for (size_t i = 0; i < bits->count; i++)
		buffer_printf(&text, "%s %u", i ? "" : "\nselect =", bits->values[i]);
	buffer_add_text(&text, "\n");
	if (!describe_fields(&layout, &text))
		problem(problems, section_place(section, "blocks"),
		        "blocks: the anodes take them all, and leave none for LEDs");
	if (problems->error_count == before)
		return buffer_take(&text);
	buffer_finish(&text);
	return NULL;
}
