/*
 * A surface is a field of a panel, or a rectangle of one, as something to draw on. Segments,
 * pixels, characters and lamps each have a table of what they can do, so the code above never asks
 * which it has. Pure.
 */
#pragma once

#include "render/font.h"
#include "render/strip.h"

struct surface {
	char name[NAME_SIZE];
	const struct surface_kind *kind;
	const struct field *field;
	int x, y;               /* in the picture of the whole panel */
	unsigned width, height; /* cells, and the LEDs down each */
	unsigned mask_bits;     /* of a mask in a request */
	uint32_t point;         /* the LED of a cell that is its decimal point, or 0 */
	struct picture wired;   /* the LEDs that exist */
	bool is_part;           /* of its field */

	/* As the config has them. */
	const struct font *font_file; /* or NULL */
	bool is_upper;                /* it shows capitals only */
	nsec_t shift;                 /* how often its pages move against burn-in, or 0 */
};

struct surface_kind {
	nsec_t step;       /* of a movement, unless a message gives its speed */
	bool has_rows;     /* so that a picture can move up and down, and a font file applies */
	unsigned row_bits; /* that a line of characters takes of a cell; 0 for other kinds */
	uint32_t colon;    /* the LED of a cell that is the colon after it, or 0 */
	uint32_t lamp;     /* the LED of a cell that the `lamp` request sets, or 0 */

	unsigned glyph_width; /* the most cells of an uploaded glyph, or 0 if it shows no letters */
	unsigned letter_gap;  /* blank cells after each */
	bool has_alphabet;    /* all letters are legible */
	bool prefers_capitals;   /* they are much more legible */
	const char *pad;         /* a blank that is as wide as a digit */
	const char *blank_digit; /* stands for a digit in the dark half of its blink */

	bool shows_percent_as_bar;
	const char *missing_bar;            /* the text that stands for a bar without a value */
	unsigned bar_steps;                 /* in a cell */
	uint64_t bar_masks[5];              /* of those steps, repeated down the cell */
	unsigned frame_width, frame_height; /* the room that draw_frame needs at each edge */

	/* Optional. Says why a text cannot be shown. */
	bool (*check_text)(const char *text, struct error *error);

	/*
	 * Text that fits is aligned and padded, with its points and colons folded into the LEDs
	 * that the surface has in those places. Text that does not fit makes a longer strip.
	 */
	void (*layout)(struct strip *strip, const char *text, const struct surface *surface,
	               const struct font *font, enum align align);

	/* For text that passes over every cell: no padding, and no LED that some cells lack. */
	void (*layout_moving)(struct strip *strip, const char *text, const struct surface *surface,
	                      const struct font *font);

	/* Only the first character, without a gap, in at most GLYPH_MAX_WIDTH cells. */
	void (*layout_one)(struct strip *strip, const char *text, const struct surface *surface,
	                   const struct font *font);

	/* Optional. Turns a strip from layout_one into a glyph's masks. Returns how many. */
	unsigned (*glyph_of)(uint32_t *masks, const struct strip *strip);

	/*
	 * Optional. A bar within a line, a graph of values from 0 to 1, and the frame of an alert.
	 * NAN stands for a missing value.
	 */
	void (*draw_gauge)(const struct surface *surface, double percent, enum colour colour,
	                   struct picture *picture);
	void (*draw_graph)(const struct surface *surface, const float *shares, size_t count,
	                   enum colour colour, struct picture *picture);
	void (*draw_frame)(const struct surface *surface, struct picture *picture);

	/* Optional. Reads a line of a picture back as text. */
	void (*format_line)(const struct surface *surface, const struct picture *picture,
	                    unsigned line, struct buffer *text);

	/* One cell as the requests `mask` and `get` write it. */
	bool (*parse_mask)(const struct surface *surface, struct picture *picture, unsigned x,
	                   enum colour colour, const char *text, struct error *error);
	void (*format_mask)(const struct surface *surface, const struct picture *picture,
	                    unsigned x, struct buffer *text);
};

extern const struct surface_kind seven_segment_kind, starburst_kind, pixel_kind, character_kind,
	lamp_kind;

struct rectangle {
	unsigned x, y, width, height;
};

/* A part of the field, or with NULL all of it. The field must outlive the surface. */
void surface_init(struct surface *surface, const char *name, const struct field *field,
                  const struct rectangle *part);
void surface_init_part(struct surface *part, const struct surface *whole, struct rectangle place);
void surface_finish(struct surface *surface);

/* Whether what was drawn for one can stay as it is on the other. */
bool surface_is_like(const struct surface *a, const struct surface *b);

/* The font of that size, where the surface has sizes, and the rows that a line of it takes. */
const struct font *surface_font(const struct surface *surface, enum font_size size);
unsigned surface_line_pitch(const struct surface *surface, enum font_size size);
enum font_size surface_usual_size(const struct surface *surface);
unsigned surface_max_lines(const struct surface *surface);

/* The bits of a cell that make one row as users count them: a row of pixels, or a line of
 * characters. */
unsigned surface_row_bits(const struct surface *surface);

/* An empty font for uploaded glyphs, on top of its usual font. NULL if it shows no letters. */
struct font *surface_create_font(const struct surface *surface);

/* The bits of a glyph's mask, and the masks of a letter from layout_one. Returns how many. */
unsigned surface_glyph_bits(const struct surface *surface);
unsigned surface_glyph_of(const struct surface *surface, const struct strip *letter,
                          uint32_t *masks);

/*
 * Pages are shifted against burn-in. These give the width that this leaves for a page, the place
 * of a page of that size at that time, and the time of the next shift.
 */
unsigned surface_steady_width(const struct surface *surface);
struct rectangle surface_shift(const struct surface *surface, unsigned width, unsigned height,
                               nsec_t time);
nsec_t surface_next_shift(const struct surface *surface, nsec_t time);

/* A line of text is one mask high at most. On a taller surface it stands in the middle. */
unsigned surface_line_height(const struct surface *surface);
int surface_line_top(const struct surface *surface);

/* The colour that lights up when that one is asked for: a surface with one lights for any. */
enum colour surface_colour(const struct surface *surface, enum colour colour);

/* The LEDs that a cell has among its first 32, in any colour. */
uint32_t surface_leds(const struct surface *surface, size_t x);

/* "" if it has none. */
const char *surface_lamp_name(const struct surface *surface, unsigned x);

/* Makes a picture of the surface's size, with its part of the panel's picture. */
void surface_cut_out(const struct surface *surface, const struct picture *panel,
                     struct picture *part);

/* The hex digits that a mask of the surface is written with. */
int surface_mask_digits(const struct surface *surface);

/* For the tables: masks that are just the LEDs of a cell. */
bool surface_parse_leds(const struct surface *surface, struct picture *picture, unsigned x,
                        enum colour colour, const char *text, struct error *error);
void surface_format_leds(const struct surface *surface, const struct picture *picture, unsigned x,
                         struct buffer *text);
