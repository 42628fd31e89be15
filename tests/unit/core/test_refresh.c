/* A refresh thread with a chip that can be unplugged, and that keeps its picture meanwhile. */
#include <poll.h>

#include "unit.h"

#include "refresh/refresh.h"

#define PATIENCE_MS 30000

static atomic_bool is_unplugged, is_lit;

/* It comes unplugged as soon as it is lit. */
static void chip_write(const struct board *board UNUSED, struct port *port,
                       const struct scene *scene, const struct scene *sent UNUSED)
{
	if (!is_unplugged && !port->failed)
		is_unplugged = is_lit = scene->is_lit;
	if (is_unplugged)
		port_fail(port, "no answer");
}

static void chip_start(const struct board *board, struct port *port)
{
	chip_write(board, port, &(struct scene){0}, NULL);
}

static struct refresh *light_and_unplug(void)
{
	static const struct chip_family family = {.ops = {chip_start, .write = chip_write}};
	static const struct chip chip = {.family = &family};
	static const struct scene lit = {.brightness = 100, .is_lit = true};
	static struct cpu_budget budget = {.cpus = 1};
	struct output_spec spec = {
		.board = {&chip, .phases = 1}, .port.is_virtual = true, .hertz = 100};
	struct refresh_report report = {.works = true};

	is_unplugged = is_lit = false;

	struct refresh *refresh = refresh_create(&spec, &budget, NULL, &report.error);
	struct pollfd reports = {.fd = refresh_report_fd(refresh), .events = POLLIN};

	refresh_show(refresh, &(struct sequence){{{.scene = lit}}, .count = 1});
	while (report.works) {
		assert_int_equal(poll(&reports, 1, PATIENCE_MS), 1);
		assert_true(refresh_next_report(refresh, &report));
	}
	assert_true(is_lit);
	return refresh;
}

static enum refresh_end stop(struct refresh *refresh)
{
	return refresh_destroy(refresh, clock_now() + PATIENCE_MS * MILLISECOND);
}

TEST(a_chip_that_returns_between_a_retry_and_the_stop_is_switched_off)
{
	struct refresh *refresh = light_and_unplug();

	refresh_show(refresh, &(struct sequence){.count = 1});
	is_unplugged = false;
	assert_int_equal(stop(refresh), REFRESH_ENDED);
	assert_false(is_lit);
}

TEST(a_chip_that_stays_away_is_reported_as_left_lit)
{
	assert_int_equal(stop(light_and_unplug()), REFRESH_LEFT_LIT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_chip_that_returns_between_a_retry_and_the_stop_is_switched_off),
		cmocka_unit_test(a_chip_that_stays_away_is_reported_as_left_lit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
