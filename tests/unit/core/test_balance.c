#include "unit.h"

#include <stdlib.h>

#include "refresh/balance.h"
#include "util/macros.h"

#define PHASES 7
#define LIT (40 * MICROSECOND)
#define LIMIT (30 * MICROSECOND)

/* Runs scans after one in which a stall hit phase 2. Returns the last scan that was corrected. */
static unsigned scan_after_stall(nsec_t stall, nsec_t *light)
{
	struct balance balance = {0};
	unsigned last = 0;

	balance_add(&balance, 2, light[2] = stall);
	for (unsigned scan = 1; scan <= 1000; scan++) {
		balance_plan(&balance, PHASES, LIMIT);
		for (unsigned phase = 0; phase < PHASES; phase++) {
			nsec_t correction = balance.correction[phase];

			assert_in_range(llabs(correction), 0, LIMIT);
			last = llabs(correction) > MICROSECOND ? scan : last;
			light[phase] += LIT + correction;
			balance_add(&balance, phase, LIT + correction);
		}
	}
	return last;
}

TEST(the_light_of_a_stall_is_evened_out_and_then_the_corrections_end)
{
	nsec_t light[PHASES] = {0};

	assert_in_range(scan_after_stall(3 * MILLISECOND, light), 50, 80);
	for (unsigned phase = 0; phase < PHASES; phase++)
		assert_in_range(llabs(light[phase] - light[2]), 0, MICROSECOND);
}

TEST(after_a_stall_of_an_hour_no_row_stays_dim_for_long)
{
	nsec_t light[PHASES] = {0};

	assert_in_range(scan_after_stall(HOUR, light), 100, 300);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_light_of_a_stall_is_evened_out_and_then_the_corrections_end),
		cmocka_unit_test(after_a_stall_of_an_hour_no_row_stays_dim_for_long),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
