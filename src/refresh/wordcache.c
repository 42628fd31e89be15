#include "refresh/wordcache.h"

#include "util/alloc.h"

static void prepare(struct word_cache *cache, const struct word *word, unsigned phase)
{
	struct port recorder = port_record(cache->port, &cache->waveforms[phase]);

	cache->board->chip->family->ops.load(cache->board, &recorder, word);
	cache->words[phase] = *word;
}

void word_cache_init(struct word_cache *cache, const struct board *board, struct port *port)
{
	static const struct word dark;

	word_cache_finish(cache);
	*cache = (struct word_cache){.board = board, .port = port};
	if (!port_is_mapped(port) || port_bus(port->spec) != BUS_GPIO || !board_is_passive(board))
		return;

	/* Each write moves the clock, so all words take as many. This run only counts them. */
	prepare(cache, &dark, NO_PHASE);

	size_t count = cache->waveforms[NO_PHASE].count;

	cache->writes = xcalloc((board->phases + 1) * count, sizeof(*cache->writes));
	for (unsigned i = 0; i <= board->phases; i++)
		cache->waveforms[i < board->phases ? i : NO_PHASE] =
			(struct waveform){.writes = cache->writes + i * count, .capacity = count};
}

void word_cache_finish(struct word_cache *cache)
{
	free(cache->writes);
	cache->writes = NULL;
}

static bool holds(const struct word_cache *cache, const struct word *word, unsigned phase)
{
	return cache->waveforms[phase].count &&
	       memcmp(&cache->words[phase], word, sizeof(*word)) == 0;
}

void word_cache_load(struct word_cache *cache, const struct word *word, unsigned phase)
{
	if (!cache->writes) {
		cache->board->chip->family->ops.load(cache->board, cache->port, word);
		return;
	}
	if (!(cache->current & BIT(phase)) && !holds(cache, word, phase))
		prepare(cache, word, phase);
	cache->current |= BIT(phase);
	port_play(cache->port, &cache->waveforms[phase]);
}
