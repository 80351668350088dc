/* Euclid's algorithm in one variable, over a field of words. */
#include "arena.h"
#include "terms.h"
#include "univariate.h"

typedef struct {
    field K;
    Py_buffer views[2];
} input;

static PyObject *work(arena *A, void *given)
{
    input *in = given;
    size_t na = words_in(&in->views[0]), nb = words_in(&in->views[1]), room = MAX(na, nb);
    word *a = memcpy(TAKE(A, word, room), in->views[0].buf, na * sizeof(word));
    word *b = memcpy(TAKE(A, word, room), in->views[1].buf, nb * sizeof(word));
    for (na = trimmed(a, na), nb = trimmed(b, nb); nb;) {
        word inverse = f_neg(&in->K, f_inv(&in->K, b[nb - 1])), *rest = a;
        for (; na >= nb; na = trimmed(a, na), heed_signals(A))
            f_addmul(&in->K, a + na - nb, b, f_mul(&in->K, a[na - 1], inverse), nb);
        size_t length = na;
        a = b, na = nb, b = rest, nb = length;
    }
    if (na)
        f_scale(&in->K, a, f_inv(&in->K, a[na - 1]), na);
    return bytes_of(a, na);
}

PyObject *gcd(PyObject *Py_UNUSED(module), PyObject *args)
{
    input in;
    arena A;
    if (!PyArg_ParseTuple(args, "O&y*y*", read_field, &in.K, in.views, in.views + 1))
        return NULL;
    PyObject *result = with_arena(&A, work, &in);
    release_buffers(in.views, 2);
    return result;
}
