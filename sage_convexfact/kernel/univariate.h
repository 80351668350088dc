/* Short polynomials in one variable. Each is an array with its length, and no leading zero. */
#pragma once
#include "field.h"

static inline size_t trimmed(const word *a, size_t n)
{
    while (n && !a[n - 1])
        n--;
    return n;
}

/* Write the first n coefficients of a b. */
void poly_product(const field *K, word *out, size_t n, const word *a, size_t na, const word *b,
                  size_t nb);
/* Write the na - nb + 1 coefficients of the quotient. Leave the remainder in a, and give its
 * length. */
size_t poly_divide(const field *K, word *quotient, word *a, size_t na, const word *b, size_t nb);
/* Leave a gcd in a, and return its length. Both are overwritten, and a has room for either. */
size_t poly_gcd(const field *K, word *a, size_t na, word *b, size_t nb);
/* Write the nm - 1 coefficients of 1/a modulo m, if there is one. It needs 4 nm words of scratch.
 */
int poly_inverse(const field *K, word *out, const word *a, const word *m, size_t nm, word *scratch);
/* Write the first n coefficients of the series a/b. */
void series_quotient(const field *K, word *out, size_t n, const word *a, size_t na, const word *b,
                     size_t nb);
/* Put x + c for x. */
void poly_shift(const field *K, word *a, size_t n, word c);
word poly_value(const field *K, const word *a, size_t n, word x);
/* Write the n + 1 coefficients of the monic polynomial that has these roots. */
void poly_of_roots(const field *K, word *out, const word *roots, size_t n);
/* Write the n coefficients of the multiple of master/(x - root) that is 1 at the root. */
void lagrange_basis(const field *K, word *out, const word *master, size_t n, word root);
