/* The truncated number-theoretic transform, on vectors of four doubles.
 *
 * _ntt.c includes this file once for each instruction set, after defining
 *   NAME(f)             the name of f in this copy,
 *   TARGET              the function attribute that selects the instructions,
 *   NAME(mul)(a, w, m)  a*w modulo m.p, at most (1/2 + 3A/16) p in size when
 *                       |a| <= A p <= 8p and |w| <= p/2,
 *   NAME(reduce)(a, m)  a modulo m.p, at most p/2 in size.
 * With p < 2^50 every value is an integer below 8p <= 2^53, hence exact: the
 * forward transform stays within 3p, and the inverse within 2p.
 *
 * Node j of the remainder tree holds a polynomial modulo X^(2h) - w_j^2, where
 * X = x^4. Its children 2j and 2j+1 hold it modulo X^h - w_j and X^h + w_j.
 * Leaves are single vectors, so that no step mixes lanes but the leaf product.
 */

#define MUL(a, w) NAME(mul)(a, w, m)
#define REDUCE(a) NAME(reduce)(a, m)

/* Two levels of the tree at once. */
TARGET static inline void NAME(forward4)(vec *x, size_t h, size_t node,
                                         const root *w, modulus m)
{
    vec w1 = SPLAT(w[node].direct);
    vec w2 = SPLAT(w[2 * node].direct), w3 = SPLAT(w[2 * node + 1].direct);
    for (size_t i = 0; i < h; i++) {
        vec a = REDUCE(x[i]), b = x[i + h];
        vec c = MUL(x[i + 2 * h], w1), d = MUL(x[i + 3 * h], w1);
        vec left = a + c, right = a - c;
        vec u = MUL(b + d, w2), v = MUL(b - d, w3);
        x[i] = left + u;
        x[i + h] = left - u;
        x[i + 2 * h] = right + v;
        x[i + 3 * h] = right - v;
    }
}

TARGET static inline void NAME(inverse4)(vec *x, size_t h, size_t node,
                                         const root *w, modulus m)
{
    vec w1 = SPLAT(w[node].inverse);
    vec w2 = SPLAT(w[2 * node].inverse), w3 = SPLAT(w[2 * node + 1].inverse);
    for (size_t i = 0; i < h; i++) {
        vec a = x[i], b = x[i + h], c = x[i + 2 * h], d = x[i + 3 * h];
        vec left = a + b, right = c + d;
        vec u = MUL(a - b, w2), v = MUL(c - d, w3);
        x[i] = REDUCE(left + right);
        x[i + h] = REDUCE(u + v);
        x[i + 2 * h] = MUL(left - right, w1);
        x[i + 3 * h] = MUL(u - v, w1);
    }
}

/* Compute the first `leaves` leaves below a node of n vectors. */
TARGET static void NAME(forward)(vec *x, size_t n, size_t leaves, size_t node,
                                 const root *w, modulus m)
{
    if (leaves < n || !IS_POWER_OF_4(n)) {
        size_t h = n / 2;
        vec w1 = SPLAT(w[node].direct);
        for (size_t i = 0; i < h; i++) {
            vec a = REDUCE(x[i]), b = MUL(x[i + h], w1);
            x[i] = a + b;
            x[i + h] = a - b;
        }
        NAME(forward)(x, h, MIN(leaves, h), 2 * node, w, m);
        if (leaves > h)
            NAME(forward)(x + h, h, leaves - h, 2 * node + 1, w, m);
    } else if (n > CACHED_VECTORS) {
        NAME(forward4)(x, n / 4, node, w, m);
        for (size_t k = 0; k < 4; k++)
            NAME(forward)(x + k * n / 4, n / 4, n / 4, 4 * node + k, w, m);
    } else {
        for (size_t h = n / 4, count = 1; h; h /= 4, count *= 4)
            for (size_t k = 0; k < count; k++)
                NAME(forward4)(x + 4 * h * k, h, node * count + k, w, m);
    }
}

/* Van der Hoeven's truncated inverse. On entry x holds `leaves` leaves, then n
 * times the remaining coefficients; on exit, n times the first coefficients. */
TARGET static void NAME(inverse)(vec *x, size_t n, size_t leaves, size_t node,
                                 const root *w, modulus m)
{
    size_t h = n / 2;
    if (leaves == 0)
        return;
    if (leaves < h) {
        vec w1 = SPLAT(w[node].direct), half = SPLAT((1 - m.p) / 2);
        for (size_t i = leaves; i < h; i++)
            x[i] = MUL(x[i] + MUL(x[i + h], w1), half);
        NAME(inverse)(x, h, leaves, 2 * node, w, m);
        for (size_t i = 0; i < leaves; i++)
            x[i] = REDUCE(x[i] + x[i] - MUL(x[i + h], w1));
    } else if (leaves < n || !IS_POWER_OF_4(n)) {
        vec w1 = SPLAT(w[node].direct), back = SPLAT(w[node].inverse);
        NAME(inverse)(x, h, h, 2 * node, w, m);
        for (size_t i = leaves - h; i < h; i++) {
            x[i + h] = REDUCE(x[i] - MUL(x[i + h], w1));
            x[i] = REDUCE(x[i] + x[i + h]);
        }
        NAME(inverse)(x + h, h, leaves - h, 2 * node + 1, w, m);
        for (size_t i = 0; i < leaves - h; i++) {
            vec a = x[i], b = x[i + h];
            x[i] = REDUCE(a + b);
            x[i + h] = MUL(a - b, back);
        }
    } else if (n > CACHED_VECTORS) {
        for (size_t k = 0; k < 4; k++)
            NAME(inverse)(x + k * n / 4, n / 4, n / 4, 4 * node + k, w, m);
        NAME(inverse4)(x, n / 4, node, w, m);
    } else {
        size_t count = n / 4;
        for (h = 1; count; h *= 4, count /= 4)
            for (size_t k = 0; k < count; k++)
                NAME(inverse4)(x + 4 * h * k, h, node * count + k, w, m);
    }
}

/* Replace a by n times a*b modulo X^n - 1. When leaves < n, the product must
 * have at most `leaves` vectors. b is destroyed. */
TARGET static void NAME(product)(vec *a, vec *b, size_t n, size_t leaves,
                                 const root *w, modulus m)
{
    NAME(forward)(a, n, leaves, 0, w, m);
    NAME(forward)(b, n, leaves, 0, w, m);
    for (size_t j = 0; j < leaves; j++) {
        /* A product of cubics modulo x^4 - c. */
        double c = j & 1 ? -w[j / 2].direct : w[j / 2].direct;
        vec u = a[j], wrapped = MUL(u, SPLAT(c)), v = REDUCE(b[j]);
        vec u1 = {wrapped[3], u[0], u[1], u[2]};
        vec u2 = {wrapped[2], wrapped[3], u[0], u[1]};
        vec u3 = {wrapped[1], wrapped[2], wrapped[3], u[0]};
        a[j] = REDUCE(MUL(u, SPLAT(v[0])) + MUL(u1, SPLAT(v[1]))
                      + MUL(u2, SPLAT(v[2])) + MUL(u3, SPLAT(v[3])));
    }
    memset(a + leaves, 0, (n - leaves) * sizeof(vec));
    NAME(inverse)(a, n, leaves, 0, w, m);
}

/* x = factor * x - sum of weights[k] * earlier[k]: one digit of Garner's
 * mixed-radix reconstruction. The earlier digits lie just before x. */
TARGET static void NAME(digit)(vec *x, size_t n, double factor, int earlier,
                               const double *weights, modulus m)
{
    const vec *digits = x - earlier * n;
    for (size_t i = 0; i < n; i++) {
        vec value = MUL(x[i], SPLAT(factor));
        for (int k = 0; k < earlier; k++)
            value -= MUL(digits[k * n + i], SPLAT(weights[k]));
        x[i] = REDUCE(value);
    }
}

#undef MUL
#undef REDUCE
#undef NAME
#undef TARGET
