/* A finite field whose elements are single words. In each form, 0 is zero and 1 is one. */
#pragma once
#include "words.h"

enum form {
    RESIDUE,    /* GF(p) for p < 2^63 */
    LOGARITHM,  /* a small field: g^e is e + 1, and sums are by Zech's table */
    COORDINATES /* GF(p^degree), with `bits` for each coordinate */
};

typedef struct {
    enum form form;
    word p, order;
    word reciprocal, normal; /* to divide by p, which is `normal` once shifted left */
    int shift, degree, bits;
    const uint32_t *zech; /* the form of 1 + g^e */
    word tail[64];        /* the coordinates of a^degree */
} field;

/* Read the tuple that WordField makes, which must outlive the field. For the format "O&". */
int read_field(PyObject *description, void *result);

word coordinates_sum(const field *K, word a, word b, int subtract);
word coordinates_product(const field *K, word a, word b);
word f_pow(const field *K, word a, word exponent);
word f_inv(const field *K, word a);
/* Return the element of a number below the order. */
word f_element(const field *K, word number);

/* Reduce a number below 2^64 p (Moeller and Granlund). */
static inline word f_reduce(const field *K, wide x)
{
    x <<= K->shift;
    word high = (word)(x >> 64);
    wide q = (wide)K->reciprocal * high + x;
    word r = (word)x - ((word)(q >> 64) + 1) * K->normal;
    r += K->normal & -(word)(r > (word)q);
    return (r >= K->normal ? r - K->normal : r) >> K->shift;
}

static inline word f_mul(const field *K, word a, word b)
{
    if (K->form == RESIDUE)
        return f_reduce(K, (wide)a * b);
    if (K->form == COORDINATES)
        return coordinates_product(K, a, b);
    word sum = a + b - 1;
    return a && b ? sum - ((K->order - 1) & -(word)(sum >= K->order)) : 0;
}

static inline word f_add(const field *K, word a, word b)
{
    if (K->form == RESIDUE) {
        word t = a + b - K->p;
        return t + (K->p & -(t >> 63));
    }
    if (K->form == COORDINATES)
        return K->p == 2 ? a ^ b : coordinates_sum(K, a, b, 0);
    if (!a || !b)
        return a | b;
    return f_mul(K, a, K->zech[b - a + ((K->order - 1) & -(word)(b < a))]);
}

static inline word f_neg(const field *K, word a)
{
    if (K->form == RESIDUE)
        return a ? K->p - a : 0;
    if (K->p == 2)
        return a;
    return K->form == LOGARITHM ? f_mul(K, a, (K->order + 1) / 2) : coordinates_sum(K, 0, a, 1);
}

static inline word f_sub(const field *K, word a, word b) { return f_add(K, a, f_neg(K, b)); }

/* Do the work of f_dot for numbers below 2^32, but for the remainder. */
wide half_word_dot(const word *u, const word *v, ptrdiff_t step, size_t n);

/* Return the sum of u[k] v[k step], for a step of 1 or -1. */
static inline word f_dot(const field *K, const word *u, const word *v, ptrdiff_t step, size_t n)
{
    if (K->form != RESIDUE) {
        word sums[4] = {0, 0, 0, 0}; /* so that a sum need not wait for the last */
        for (size_t k = 0; k < n; k++)
            sums[k % 4] = f_add(K, sums[k % 4], f_mul(K, u[k], v[(ptrdiff_t)k * step]));
        return f_add(K, f_add(K, sums[0], sums[1]), f_add(K, sums[2], sums[3]));
    }
    if (!(K->p >> 32) && n >= 12 && !(n >> 31))
        return f_reduce(K, half_word_dot(u, v, step, n));
    /* So many products, and a remainder, stay below 2^64 p. */
    size_t block = ((size_t)1 << K->shift) - 1;
    word total = 0;
    for (size_t k = 0; k < n;) {
        wide sum = total;
        for (size_t end = k + MIN(block, n - k); k < end; k++)
            sum += (wide)u[k] * v[(ptrdiff_t)k * step];
        total = f_reduce(K, sum);
    }
    return total;
}

/* u += c v */
static inline void f_addmul(const field *K, word *u, const word *v, word c, size_t n)
{
    for (size_t k = 0; k < n; k++)
        u[k] = f_add(K, u[k], f_mul(K, c, v[k]));
}

static inline void f_scale(const field *K, word *u, word c, size_t n)
{
    for (size_t k = 0; k < n; k++)
        u[k] = f_mul(K, c, u[k]);
}

/* SplitMix64. */
static inline word next_random(word *state)
{
    word z = *state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

static inline word f_random_unit(const field *K, word *state)
{
    return f_element(K, 1 + next_random(state) % (K->order - 1));
}
