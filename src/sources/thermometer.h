/* What the kernel's files for thermometers say when the sensor has failed. Pure. */
#pragma once

#include "sources/type.h"

/* For a reading of hwmon or of a thermal zone. */
bool thermometer_is_there(double number);

/* Each error below continues a sentence that starts with the file's name. */

/* Reads the two lines of a 1-Wire sensor's `w1_slave`. */
bool thermometer_parse_w1_slave(const char *text, struct reading *reading, struct error *error);

/* Refuses a number that is an error code in the file at that path, which has no links in it. */
bool thermometer_check(const char *path, double number, struct error *error);
