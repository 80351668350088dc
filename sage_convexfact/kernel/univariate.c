/* Schoolbook arithmetic, by dot products where it can: they reduce once. */
#include "univariate.h"

void poly_product(const field *K, word *out, size_t n, const word *a, size_t na, const word *b,
                  size_t nb)
{
    for (size_t j = 0; j < n; j++) {
        size_t low = j < nb ? 0 : j - nb + 1, high = MIN(j + 1, na);
        out[j] = low < high ? f_dot(K, a + low, b + j - low, -1, high - low) : 0;
    }
}

size_t poly_divide(const field *K, word *quotient, word *a, size_t na, const word *b, size_t nb)
{
    if (na < nb)
        return trimmed(a, na);
    size_t nq = na - nb + 1;
    word inverse = b[nb - 1] == 1 ? 1 : f_inv(K, b[nb - 1]);
    for (size_t j = nq; j--;) {
        word known = f_dot(K, quotient + j + 1, b + nb - 2, -1, MIN(nq - 1 - j, nb - 1));
        quotient[j] = f_mul(K, f_sub(K, a[j + nb - 1], known), inverse);
    }
    for (size_t j = 0; j + 1 < nb; j++)
        a[j] = f_sub(K, a[j], f_dot(K, quotient, b + j, -1, MIN(nq, j + 1)));
    return trimmed(a, nb - 1);
}

/* Euclid's algorithm on a and b, with the same steps on u and v if they are given. */
static size_t euclid(const field *K, word **a, size_t na, word *b, size_t nb, word **u, word *v,
                     size_t n)
{
    for (size_t nu = 1, nv = 1; nb;) {
        word minus = f_neg(K, f_inv(K, b[nb - 1]));
        for (; na >= nb; na = trimmed(*a, na - 1)) {
            word c = f_mul(K, (*a)[na - 1], minus);
            f_addmul(K, *a + na - nb, b, c, nb - 1);
            if (v) {
                f_addmul(K, *u + na - nb, v, c, MIN(nv, n - (na - nb)));
                nu = MIN(MAX(nu, nv + na - nb), n);
            }
        }
        word *swap = *a;
        size_t length = na;
        *a = b, na = nb, b = swap, nb = length;
        if (v)
            swap = *u, length = nu, *u = v, nu = nv, v = swap, nv = length;
    }
    return na;
}

size_t poly_gcd(const field *K, word *a, size_t na, word *b, size_t nb)
{
    word *gcd = a;
    na = euclid(K, &gcd, na, b, nb, NULL, NULL, 0);
    memmove(a, gcd, na * sizeof(word));
    return na;
}

int poly_inverse(const field *K, word *out, const word *a, const word *m, size_t nm, word *scratch)
{
    word *r = scratch, *s = r + nm, *u = s + nm, *v = u + nm;
    memcpy(r, m, nm * sizeof(word));
    memcpy(s, a, (nm - 1) * sizeof(word));
    memset(u, 0, 2 * nm * sizeof(word));
    v[0] = 1;
    if (euclid(K, &r, nm, s, trimmed(s, nm - 1), &u, v, nm) != 1)
        return 0;
    memcpy(out, u, (nm - 1) * sizeof(word));
    f_scale(K, out, f_inv(K, r[0]), nm - 1);
    return 1;
}

void series_quotient(const field *K, word *out, size_t n, const word *a, size_t na, const word *b,
                     size_t nb)
{
    word inverse = b[0] == 1 ? 1 : f_inv(K, b[0]);
    for (size_t j = 0; j < n; j++) {
        word known = j ? f_dot(K, b + 1, out + j - 1, -1, MIN(j, nb - 1)) : 0;
        out[j] = f_mul(K, f_sub(K, j < na ? a[j] : 0, known), inverse);
    }
}

void poly_shift(const field *K, word *a, size_t n, word c)
{
    n = trimmed(a, n);
    if (!c || n < 2)
        return;
    /* Scaled by powers of c, it is a shift by 1, which takes sums only. */
    word power = 1;
    for (size_t j = 1; j < n; j++)
        a[j] = f_mul(K, a[j], power = f_mul(K, power, c));
    for (size_t low = n - 1; low--;)
        for (size_t j = low; j + 1 < n; j++)
            a[j] = f_add(K, a[j], a[j + 1]);
    power = f_inv(K, power);
    for (size_t j = n; --j; power = f_mul(K, power, c))
        a[j] = f_mul(K, a[j], power);
}

word poly_value(const field *K, const word *a, size_t n, word x)
{
    word value = 0;
    while (n--)
        value = f_add(K, f_mul(K, value, x), a[n]);
    return value;
}

void poly_of_roots(const field *K, word *out, const word *roots, size_t n)
{
    memset(out, 0, n * sizeof(word));
    out[n] = 1;
    for (size_t k = 0; k < n; k++) /* the product so far lies at the top */
        f_addmul(K, out + n - k - 1, out + n - k, f_neg(K, roots[k]), k + 1);
}

void lagrange_basis(const field *K, word *out, const word *master, size_t n, word root)
{
    word value = out[n - 1] = 1;
    for (size_t j = n - 1; j--;) {
        out[j] = f_add(K, master[j + 1], f_mul(K, out[j + 1], root));
        value = f_add(K, f_mul(K, value, root), out[j]);
    }
    f_scale(K, out, f_inv(K, value), n);
}
