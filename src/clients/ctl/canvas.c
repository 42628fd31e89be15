#include "clients/ctl/canvas.h"

#include <string.h>
#include <utf8proc.h>

#include "util/alloc.h"

struct placement {
	int x, y;
	struct canvas piece;
};

struct canvas canvas_create(int width, int height)
{
	return (struct canvas){width, height,
	                       xcalloc((size_t)width * height + 1, sizeof(struct spot))};
}

void canvas_finish(struct canvas *canvas)
{
	free(canvas->spots);
	*canvas = (struct canvas){0};
}

static struct spot *spot_at(const struct canvas *canvas, int x, int y)
{
	if (x < 0 || x >= canvas->width || y < 0 || y >= canvas->height)
		return NULL;
	return &canvas->spots[y * canvas->width + x];
}

void canvas_put(struct canvas *canvas, int x, int y, uint32_t code, uint8_t ink)
{
	struct spot *spot = spot_at(canvas, x, y);

	if (spot)
		*spot = (struct spot){code == ' ' ? 0 : code, ink, spot->ground};
}

/* Steps over a word, or over as much of it as fits in `width`. */
static struct canvas take_word(const char **text, int width, uint8_t ink)
{
	struct canvas word = canvas_create(MIN((int)strcspn(*text, " "), width), 1);
	int x = 0;

	while (**text && **text != ' ' && x < width) {
		utf8proc_int32_t code;
		utf8proc_ssize_t size =
			utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &code);

		canvas_put(&word, x++, 0, size > 0 && utf8proc_charwidth(code) == 1 ? code : '?',
		           ink);
		*text += MAX(size, 1);
	}
	word.width = x;
	return word;
}

struct canvas canvas_from_text(const char *text, int width, uint8_t ink)
{
	struct flow flow = {.width = MAX(width, 1), .gap_x = 1};

	while (*(text += strspn(text, " ")))
		flow_add(&flow, take_word(&text, flow.width, ink));
	return flow_take(&flow);
}

void canvas_paste(struct canvas *canvas, int x, int y, struct canvas piece)
{
	for (int i = 0; i < piece.width * piece.height; i++) {
		const struct spot *from = &piece.spots[i];
		struct spot *to = spot_at(canvas, x + i % piece.width, y + i / piece.width);

		if (to && (from->code || from->ground))
			*to = (struct spot){from->code, from->ink,
			                    from->ground ? from->ground : to->ground};
	}
	canvas_finish(&piece);
}

void canvas_fill(struct canvas *canvas, uint8_t ground)
{
	for (int i = 0; i < canvas->width * canvas->height; i++) {
		if (!canvas->spots[i].ground)
			canvas->spots[i].ground = ground;
	}
}

/* Changes the pen, which holds the colours in force, to suit a spot. */
static void print_colours(struct spot *pen, const struct spot *spot, struct buffer *out)
{
	if ((pen->ground && !spot->ground) || (pen->ink && !spot->ink && spot->code)) {
		buffer_add_text(out, "\033[0m");
		*pen = (struct spot){0};
	}
	if (spot->ground != pen->ground)
		buffer_printf(out, "\033[48;5;%dm", pen->ground = spot->ground);
	if (spot->code && spot->ink != pen->ink)
		buffer_printf(out, "\033[38;5;%dm", pen->ink = spot->ink);
}

void canvas_print(const struct canvas *canvas, const struct style *style, struct buffer *out)
{
	for (int y = 0; y < canvas->height; y++) {
		const struct spot *row = &canvas->spots[y * canvas->width];
		int end = MIN(canvas->width, style->width);
		struct spot pen = {0};

		while (end > 0 && !row[end - 1].code && !(style->has_colour && row[end - 1].ground))
			end--;
		for (int x = 0; x < end; x++) {
			uint32_t code = row[x].code ? row[x].code : ' ';
			utf8proc_uint8_t bytes[4];

			if (code > '~' && !style->has_unicode)
				code = '?';
			if (style->has_colour)
				print_colours(&pen, &row[x], out);
			buffer_add(out, bytes, utf8proc_encode_char(code, bytes));
		}
		buffer_add_text(out, pen.ink || pen.ground ? "\033[0m\n" : "\n");
	}
}

void flow_add(struct flow *flow, struct canvas piece)
{
	int x = 0, y = 0;

	if (flow->count > 0) {
		const struct placement *last = &flow->placements[flow->count - 1];

		x = last->x;
		y = last->y + last->piece.height + flow->gap_y;
		if (y + piece.height > flow->bottom || x + piece.width > flow->width) {
			x = flow->row_right + flow->gap_x;
			y = flow->row_top;
		}
		if (x + piece.width > flow->width) {
			x = flow->row_right = 0;
			y = flow->row_top = flow->bottom + flow->gap_y;
		}
	}
	*ARRAY_ADD(flow->placements, flow->count) = (struct placement){x, y, piece};
	flow->row_right = MAX(flow->row_right, x + piece.width);
	flow->right = MAX(flow->right, flow->row_right);
	flow->bottom = MAX(flow->bottom, y + piece.height);
}

static int room_for(const struct flow *flow, const struct placement *place)
{
	int right = flow->right;

	for (size_t i = 0; i < flow->count; i++) {
		const struct placement *other = &flow->placements[i];

		if (other->x > place->x && other->y < place->y + place->piece.height &&
		    place->y < other->y + other->piece.height)
			right = MIN(right, other->x - flow->gap_x);
	}
	return right - place->x;
}

void flow_justify(struct flow *flow)
{
	for (size_t i = 0; i < flow->count; i++) {
		struct canvas *piece = &flow->placements[i].piece;
		struct canvas wide =
			canvas_create(room_for(flow, &flow->placements[i]), piece->height);

		for (int y = 0; y < wide.height && piece->width > 0; y++) {
			for (int x = 0; x < wide.width; x++)
				wide.spots[y * wide.width + x] =
					piece->spots[y * piece->width + MIN(x, piece->width - 1)];
		}
		canvas_finish(piece);
		*piece = wide;
	}
}

struct canvas flow_take(struct flow *flow)
{
	struct canvas whole = canvas_create(flow->right, flow->bottom);

	for (size_t i = 0; i < flow->count; i++)
		canvas_paste(&whole, flow->placements[i].x, flow->placements[i].y,
		             flow->placements[i].piece);
	free(flow->placements);
	*flow = (struct flow){0};
	return whole;
}
