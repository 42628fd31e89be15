/* Drivers and the scan on a backend that looks at each call, for what no trace can show. */
#include "unit.h"

#include "bus/backend.h"
#include "bus/pwm.h"
#include "refresh/output.h"

#define PHASES 4

static struct output output;
static unsigned transfers, lit_transfers, unguarded_transfers, stale_transfers;
static bool is_powered;

static bool accept_levels(struct port *port UNUSED, uint32_t levels UNUSED, uint32_t changed UNUSED)
{
	return true;
}

/* Stops the scan after its first round. */
static bool watch_transfer(struct port *port, const uint8_t *bytes UNUSED, size_t count UNUSED)
{
	if (port->levels & BIT(LINE_ENABLE)) {
		lit_transfers++;
		unguarded_transfers += output.meter.period_us == 0;
		stale_transfers += output.meter.progress == 0;
	}
	meter_rest(&output.meter);
	output.is_stopping = ++transfers == PHASES;
	return true;
}

/* A TM1637 pulls its data line low to acknowledge, and without a supply it always does. */
static bool read_tm1637(struct port *port UNUSED, enum line line UNUSED, bool *level)
{
	*level &= is_powered;
	return true;
}

static const struct backend backend = {
	.set = accept_levels, .get = read_tm1637, .spi_write = watch_transfer};

static void scan_once(void)
{
	static const struct chip chip = {.family = &shift_family};
	static const struct scene lit = {.brightness = 100, .is_lit = true};
	static struct cpu_budget budget = {.cpus = 1};

	memset(&output, 0, sizeof(output));
	transfers = lit_transfers = unguarded_transfers = stale_transfers = 0;
	output.spec.board = (struct board){&chip, .phases = PHASES, .bits = 8, .chains = 1};
	output.spec.port =
		(struct port_spec){.lines = BIT(LINE_LATCH) | BIT(LINE_ENABLE), .spi = "a bus"};
	output.port.spec = &output.spec.port;
	output.port.backend = &backend;
	output.budget = &budget;
	pace_init(&output.pace, 250, PHASES);
	word_cache_init(&output.words, &output.spec.board, &output.port);
	handover_init(&output.handover, 1, &output.spec.board);
	handover_put(&output.handover, &(struct sequence){{{.scene = lit}}, .count = 1});
	handover_take(&output.handover);
	output_scan(&output);
	handover_finish(&output.handover);
	assert_int_equal(lit_transfers, PHASES - 1);
}

TEST(a_scan_is_guarded_from_its_first_lit_row)
{
	scan_once();
	assert_int_equal(unguarded_transfers, 0);
}

TEST(each_phase_counts_as_progress_so_that_a_slow_scan_is_not_taken_for_stuck)
{
	scan_once();
	assert_int_equal(stale_transfers, 0);
}

TEST(a_tm1637_that_loses_its_supply_does_not_pass_for_acknowledging)
{
	static const struct port_spec spec = {.lines = BIT(LINE_CLOCK) | BIT(LINE_DATA)};
	static const struct scene scene;
	struct port port = {.spec = &spec, .backend = &backend, .levels = spec.lines};

	is_powered = true;
	tm1637_family.ops.start(NULL, &port);
	assert_false(port.failed);
	is_powered = false;
	tm1637_family.ops.write(NULL, &port, &scene, NULL);
	assert_contains(port.error.text, "stays low");
}

TEST(of_all_pwm_chips_only_the_headers_is_taken)
{
	assert_true(pwm_is_header("/sys/devices/platform/soc/2020c000.pwm/pwm/pwmchip0"));
	assert_true(pwm_is_header("/sys/devices/platform/soc/3f20c000.pwm/pwm/pwmchip0"));
	assert_true(pwm_is_header("/sys/devices/platform/soc/fe20c000.pwm/pwm/pwmchip0"));
	assert_true(pwm_is_header("/sys/devices/platform/axi/1f00098000.pwm/pwm/pwmchip2"));
	assert_false(pwm_is_header("/sys/devices/platform/soc/107d517a80.pwm/pwm/pwmchip0"));
	assert_false(pwm_is_header("/sys/devices/platform/axi/1f0009c000.pwm/pwm/pwmchip6"));
	assert_false(pwm_is_header("/sys/devices/platform/soc/soc:firmware:pwm/pwm/pwmchip0"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_scan_is_guarded_from_its_first_lit_row),
		cmocka_unit_test(
			each_phase_counts_as_progress_so_that_a_slow_scan_is_not_taken_for_stuck),
		cmocka_unit_test(a_tm1637_that_loses_its_supply_does_not_pass_for_acknowledging),
		cmocka_unit_test(of_all_pwm_chips_only_the_headers_is_taken),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
