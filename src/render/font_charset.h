/* Turns the codes of a BDF or PCF font into Unicode. The caller owns a charset. */
#pragma once

#include <iconv.h>
#include <stdint.h>

#include "util/error.h"

struct charset {
	iconv_t converter; /* NULL where the codes are Unicode's */
	bool has_two_bytes;
};

/* Takes the two halves of X11's name, such as KOI8 and R. */
bool charset_init(struct charset *charset, const char *registry, const char *encoding,
                  struct error *error);
void charset_finish(struct charset *charset);

/* 0 if the code stands for no character. */
uint32_t charset_to_unicode(const struct charset *charset, unsigned long code);
