/* The resultant in y of two arrays, from its values at enough points x. */
#include "arena.h"
#include "terms.h"
#include "univariate.h"

typedef struct {
    field K;
    Py_buffer views[2];
    Py_ssize_t rows[2], length;
} input;

/* Both polynomials are overwritten. */
static word univariate_resultant(arena *A, const field *K, word *a, size_t na, word *b, size_t nb,
                                 word *scratch)
{
    word total = 1;
    while (nb > 1) {
        heed_signals(A);
        size_t rest = na < nb ? na : poly_divide(K, scratch, a, na, b, nb);
        if (!rest)
            return 0;
        total = f_mul(K, total, f_pow(K, b[nb - 1], na - rest));
        total = na % 2 || nb % 2 ? total : f_neg(K, total);
        word *remainder = a;
        a = b, na = nb, b = remainder, nb = rest;
    }
    return f_mul(K, total, f_pow(K, b[0], na - 1));
}

/* Return the polynomial that has these values: the sum of v M/(M'(a) (x - a)), as a series in 1/x.
 */
static word *interpolated(arena *A, const field *K, const word *points, word *values, size_t n)
{
    word *master = TAKE(A, word, n + 1), *sums = TAKE(A, word, n), *slopes = TAKE(A, word, n);
    word *ones = TAKE(A, word, n), *result = TAKE(A, word, n), multiple = 0;
    master[n] = 1;
    for (size_t t = 0; t < n; t++, heed_signals(A))
        ones[t] = 1, f_addmul(K, master + n - t - 1, master + n - t, f_neg(K, points[t]), t + 1);
    for (size_t k = 0; k < n; k++)
        sums[k] = f_mul(K, master[k + 1], multiple = f_add(K, multiple, 1));
    for (size_t k = n; k--; heed_signals(A))
        for (size_t t = 0; t < n; t++)
            slopes[t] = f_add(K, f_mul(K, slopes[t], points[t]), sums[k]);
    for (size_t t = 0; t < n; t++)
        values[t] = f_mul(K, values[t], f_inv(K, slopes[t]));
    for (size_t k = 0; k < n; k++, heed_signals(A)) {
        sums[k] = f_dot(K, values, ones, 1, n);
        for (size_t t = 0; t < n; t++)
            values[t] = f_mul(K, values[t], points[t]);
    }
    for (size_t k = 0; k < n; k++, heed_signals(A))
        result[k] = f_dot(K, master + k + 1, sums, 1, n - k);
    return result;
}

static PyObject *work(arena *A, void *given)
{
    input *in = given;
    const field *K = &in->K;
    size_t n = (size_t)in->length, rows[2], columns[2], *widths[2], count = 0;
    word *points = TAKE(A, word, n), *values = TAKE(A, word, n), *fibres[2];
    for (int k = 0; k < 2; k++) {
        rows[k] = (size_t)in->rows[k], columns[k] = words_in(&in->views[k]) / rows[k];
        fibres[k] = TAKE(A, word, rows[k]), widths[k] = TAKE(A, size_t, rows[k]);
        for (size_t i = 0; i < rows[k]; i++)
            widths[k][i] = trimmed((word *)in->views[k].buf + i * columns[k], columns[k]);
    }
    size_t width = MAX(columns[0], columns[1]);
    word *powers = TAKE(A, word, width), *scratch = TAKE(A, word, rows[0] + rows[1]);
    for (word number = 0; count < n; number++, heed_signals(A)) {
        if (number == K->order)
            return PyErr_Format(PyExc_ValueError, "the field has too few points");
        points[count] = f_element(K, number), powers[0] = 1;
        for (size_t j = 1; j < width; j++)
            powers[j] = f_mul(K, powers[j - 1], points[count]);
        for (int k = 0; k < 2; k++)
            for (size_t i = 0; i < rows[k]; i++)
                fibres[k][i] =
                    f_dot(K, (word *)in->views[k].buf + i * columns[k], powers, 1, widths[k][i]);
        if (fibres[0][rows[0] - 1] && fibres[1][rows[1] - 1])
            values[count++] =
                univariate_resultant(A, K, fibres[0], rows[0], fibres[1], rows[1], scratch);
    }
    return bytes_of(interpolated(A, K, points, values, n), n);
}

PyObject *resultant(PyObject *Py_UNUSED(module), PyObject *args)
{
    input in;
    arena A;
    Py_buffer *v = in.views;
    if (!PyArg_ParseTuple(args, "O&y*ny*nn", read_field, &in.K, v, in.rows, v + 1, in.rows + 1,
                          &in.length))
        return NULL;
    PyObject *result = with_arena(&A, work, &in);
    release_buffers(v, 2);
    return result;
}
