/* Lists of terms, as they come from Python and go back: contiguous arrays of words. */
#pragma once
#include "words.h"

typedef struct {
    const int64_t *exponents; /* a row for each variable */
    const word *coefficients;
    size_t variables, count;
} terms;

static inline size_t words_in(const Py_buffer *view) { return (size_t)view->len / sizeof(word); }

static inline terms terms_of(const Py_buffer *exponents, const Py_buffer *coefficients)
{
    size_t count = words_in(coefficients);
    return (terms){exponents->buf, coefficients->buf, count ? words_in(exponents) / count : 0,
                   count};
}

static inline void release_buffers(Py_buffer *views, int count)
{
    while (count--)
        PyBuffer_Release(&views[count]);
}

static inline PyObject *bytes_of(const void *words, size_t count)
{
    return PyByteArray_FromStringAndSize(words, (Py_ssize_t)(count * sizeof(word)));
}

/* Append an item to a list, and give up the item. If that fails, give up the list too. */
static inline PyObject *appended(PyObject *list, PyObject *item)
{
    if (list && (!item || PyList_Append(list, item)))
        Py_CLEAR(list);
    Py_XDECREF(item);
    return list;
}
