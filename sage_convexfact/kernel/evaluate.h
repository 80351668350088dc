#pragma once
#include "arena.h"
#include "field.h"

/* Multiply each value by a power of the unit c, whose exponent may be negative. */
void times_powers(arena *A, const field *K, word *values, const int64_t *exponents, size_t count,
                  word c);
