#include "scenario.h"

#include "content/rule.h"

static unsigned first_cell[] = {0};

#define NEW_RULE .missing_limit = NEVER, .state.missing_since = NEVER

static struct rule lamp_rule(struct thresholds thresholds)
{
	return (struct rule){
		.thresholds = thresholds, .cells = first_cell, .cell_count = 1, NEW_RULE};
}

static const char *after(struct rule *rule, struct value value)
{
	sim.value = value;
	if (rule_update(rule, &value, sim.context.now))
		rule_show(rule, sim.zone, sim.context.now);
	compose();
	return shown();
}

static const char *after_number(struct rule *rule, double number)
{
	return after(rule, (struct value){VALUE_NUMBER, .number = number});
}

static void check_lamp(struct thresholds thresholds, const double *numbers, const char *colours)
{
	struct rule rule = lamp_rule(thresholds);

	sim_start("m5451-bicolor-16");
	for (; *colours; colours++)
		assert_int_equal(*after_number(&rule, *numbers++), *colours);
	assert_int_equal(*after(&rule, (struct value){.kind = VALUE_MISSING}),
	                 colours[-1] == 'G' ? '.' : colours[-1]);
}

TEST(a_lamp_gets_worse_at_its_limits_and_better_only_past_the_hysteresis)
{
	check_lamp((struct thresholds){{60, 75}, 2, false, 3},
	           (double[]){59, 60, 58, 57, 80, 73, 72, 74, 20}, "GOOGRROOG");
	check_lamp((struct thresholds){{10}, 1, true, 2}, (double[]){11, 10, 11.9, 12}, "GRRG");
}

TEST(a_lamp_shows_the_state_of_a_unit)
{
	static const char *const states[] = {"active", "changing", "failed", "inactive"};
	static const enum blink rates[] = {BLINK_OFF, BLINK_SLOW, BLINK_FAST};
	struct rule rule = lamp_rule((struct thresholds){0});

	rule.is_unit = true;
	sim_start("m5451-bicolor-16");
	for (int i = 0; i < 4; i++)
		assert_int_equal(*after(&rule, (struct value){VALUE_WORD, .text = states[i]}),
		                 "GOR."[i]);

	sim_start("ltm-y2k19jf");
	sim.zone += 2;
	for (int i = 0; i < 3; i++) {
		assert_int_equal(*after(&rule, (struct value){VALUE_WORD, .text = states[i]}), 'R');
		assert_int_equal(blinking_at(0, rates[i]), 1);
	}
}

TEST(clear_leaves_the_lamp_of_a_rule)
{
	struct rule rule = lamp_rule((struct thresholds){{1}, .count = 1});

	sim_start("m5451-bicolor-16");
	zone_set_lamp(sim.zone, CLIENT_LAMPS, 0, (struct lamp){true, .colour = COLOUR_ORANGE});
	assert_int_equal(*after_number(&rule, 5), 'O');
	zone_clear(sim.zone, sim.context.now);
	compose();
	assert_int_equal(*shown(), 'R');
}

TEST(a_bar_spans_its_range_and_ignores_small_changes)
{
	struct rule rule = {"heat",
	                    .thresholds = {{60, 80}, 2, false, 4},
	                    .action = RULE_BAR,
	                    .empty = 20,
	                    .full = 100,
	                    .options = options_default(PRIORITY_BACKGROUND),
	                    NEW_RULE};

	sim_start("m5451-bicolor-16");
	assert_string_equal(after_number(&rule, 90), "GGGGGGGGOOOORR..");
	assert_string_equal(after_number(&rule, 86), "GGGGGGGGOOOORR..");
	assert_string_equal(after_number(&rule, 40), "GGGG............");
	assert_string_equal(after(&rule, (struct value){.kind = VALUE_MISSING}),
	                    "................");
}

TEST(an_alert_comes_and_goes_and_stays_away_once_dropped)
{
	char template[] = "{x}";
	struct rule rule = {"heat",
	                    .thresholds = {{60, 80}, 2, false, 5},
	                    .action = RULE_ALERT,
	                    .alert = template,
	                    .options = options_default(PRIORITY_ALERT),
	                    NEW_RULE};

	rule.options.is_template = true;
	sim_start(DIGITS);
	post("main", "", "A");
	assert_string_equal(after_number(&rule, 50), "A   ");
	assert_string_equal(after_number(&rule, 61), "61  ");
	assert_string_equal(after_number(&rule, 56), "56  ");
	drop("heat");
	assert_string_equal(after_number(&rule, 70), "A   ");
	assert_string_equal(after_number(&rule, 80), "80  ");
	assert_string_equal(after_number(&rule, 55), "A   ");
}

TEST(a_rule_leaves_a_clients_message_of_its_name_alone_while_all_is_well)
{
	struct rule rule = {"heat", .thresholds = {{60}, .count = 1}, .action = RULE_ALERT,
	                    NEW_RULE};

	sim_start(DIGITS);
	post("heat", "", "A");
	assert_string_equal(after_number(&rule, 50), "A   ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(a_lamp_gets_worse_at_its_limits_and_better_only_past_the_hysteresis),
		SCENARIO(a_lamp_shows_the_state_of_a_unit),
		SCENARIO(clear_leaves_the_lamp_of_a_rule),
		SCENARIO(a_bar_spans_its_range_and_ignores_small_changes),
		SCENARIO(an_alert_comes_and_goes_and_stays_away_once_dropped),
		SCENARIO(a_rule_leaves_a_clients_message_of_its_name_alone_while_all_is_well),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
