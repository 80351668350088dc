#include "table.h"

int make_packing(packing *P, const Py_buffer *degrees, const field *K, size_t limit)
{
    *P = (packing){words_in(degrees), 1, NULL, K, MIN(limit, (size_t)1 << 31)};
    if (!(P->digits = PyMem_Calloc(P->variables + 1, sizeof *P->digits)))
        return PyErr_NoMemory(), -1;
    int left = 64;
    for (size_t k = 0; k < P->variables; k++) {
        word degree = ((const word *)degrees->buf)[k];
        int bits = degree ? 65 - __builtin_clzll(degree) : 1;
        if (bits > left)
            P->length++, left = 64;
        P->digits[k] = (struct digit){P->length - 1, left -= bits, bits};
    }
    return 0;
}

void free_table(const packing *P, table *T)
{
    for (size_t t = 0; t < T->count && !P->K; t++)
        Py_XDECREF((PyObject *)entry(P, T, t)[P->length]);
    PyMem_Free(T->entries);
    PyMem_Free(T->slots);
    *T = (table){0};
}

int grow_table(const packing *P, table *T)
{
    if (T->count * P->length > P->limit) {
        PyObject *size = PyLong_FromSize_t(T->count * P->length);
        if (size)
            PyErr_SetObject(PyExc_OverflowError, size);
        Py_XDECREF(size);
        return -1;
    }
    size_t room = T->room ? 2 * T->room : 64;
    int bits = 64 - __builtin_clzll(room);
    word *entries = PyMem_Realloc(T->entries, room * (P->length + 1) * sizeof(word));
    if (entries)
        T->entries = entries;
    uint32_t *slots = PyMem_Calloc((size_t)1 << bits, sizeof *slots);
    word *zero = PyMem_Calloc(P->length, sizeof(word));
    if (entries && slots && zero) {
        for (size_t t = 0; t < T->count; t++) {
            size_t h = first_slot(entry(P, T, t), zero, P->length, bits);
            while (slots[h])
                h = (h + 1) & (((size_t)1 << bits) - 1);
            slots[h] = (uint32_t)t + 1;
        }
        uint32_t *old = T->slots;
        T->slots = slots, T->room = room, T->bits = bits, slots = old;
    } else
        PyErr_NoMemory();
    PyMem_Free(slots);
    PyMem_Free(zero);
    return T->room == room ? 0 : -1;
}

int add_object_product(word *sum, word a, word b)
{
    if (PyErr_CheckSignals()) /* one product of objects may be any amount of work */
        return -1;
    PyObject *product = PyNumber_Multiply((PyObject *)a, (PyObject *)b), *old = (PyObject *)*sum;
    if (!product)
        return -1;
    *sum = (word)(old ? PyNumber_Add(old, product) : product);
    if (old) {
        Py_DECREF(old);
        Py_DECREF(product);
    }
    return *sum ? 0 : -1;
}

int read_table(const packing *P, table *T, PyObject *polynomial)
{
    Py_buffer views[2];
    PyObject *list = NULL;
    if (P->K ? !PyArg_ParseTuple(polynomial, "y*y*", views, views + 1)
             : !PyArg_ParseTuple(polynomial, "y*O!", views, &PyList_Type, &list))
        return -1;
    size_t n = list ? (size_t)PyList_GET_SIZE(list) : words_in(views + 1);
    const word *exponents = views[0].buf;
    if (!n || words_in(views) != n * P->variables)
        PyErr_SetString(PyExc_ValueError, "the arrays differ in length, or are empty");
    else if (!(T->entries = PyMem_Calloc(n * (P->length + 1), sizeof(word))))
        PyErr_NoMemory();
    else {
        T->count = T->room = n;
        for (size_t k = 0; k < P->variables; k++)
            for (size_t t = 0; t < n; t++)
                entry(P, T, t)[P->digits[k].word] |= exponents[k * n + t] << P->digits[k].shift;
        for (size_t t = 0; t < n; t++) {
            PyObject *object = list ? PyList_GET_ITEM(list, t) : NULL;
            Py_XINCREF(object);
            entry(P, T, t)[P->length] = list ? (word)object : ((const word *)views[1].buf)[t];
        }
    }
    release_buffers(views, list ? 1 : 2);
    return T->count ? 0 : -1;
}

PyObject *write_table(const packing *P, const table *T)
{
    size_t n = 0, *kept = PyMem_Malloc((T->count + 1) * sizeof *kept);
    if (!kept)
        return PyErr_NoMemory();
    PyObject *coefficients = PyList_New(0), *exponents = NULL;
    for (size_t t = 0; t < T->count && coefficients; t++) {
        word c = entry(P, T, t)[P->length];
        int is_nonzero = P->K ? c != 0 : PyObject_IsTrue((PyObject *)c);
        if (is_nonzero > 0)
            kept[n++] = t;
        if (is_nonzero < 0 || (is_nonzero && !P->K && PyList_Append(coefficients, (PyObject *)c)))
            Py_CLEAR(coefficients);
    }
    if (coefficients && P->K)
        Py_SETREF(coefficients, bytes_of(NULL, n));
    if (coefficients && (exponents = bytes_of(NULL, n * P->variables))) {
        word *out = (word *)PyByteArray_AS_STRING(exponents);
        for (const struct digit *d = P->digits; d < P->digits + P->variables; d++)
            for (size_t t = 0; t < n; t++)
                *out++ = entry(P, T, kept[t])[d->word] >> d->shift & (~(word)0 >> (64 - d->bits));
        for (size_t t = 0; t < n && P->K; t++)
            ((word *)PyByteArray_AS_STRING(coefficients))[t] = entry(P, T, kept[t])[P->length];
    }
    PyMem_Free(kept);
    return Py_BuildValue("NN", exponents, coefficients);
}
