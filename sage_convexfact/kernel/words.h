/* Integers modulo a prime below 2^64. */
#pragma once
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t word;
typedef unsigned __int128 wide;

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

static inline word mul_mod(word a, word b, word p) { return (word)((wide)a * b % p); }

static inline word pow_mod(word a, word e, word p)
{
    word result = 1;
    for (; e; e /= 2, a = mul_mod(a, a, p))
        if (e & 1)
            result = mul_mod(result, a, p);
    return result;
}

/* Without a branch, which random residues would make unpredictable. */
static inline int64_t centred(word a, word p) { return (int64_t)(a - (p & -(word)(a > p / 2))); }
