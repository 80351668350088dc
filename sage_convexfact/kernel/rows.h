/* Arrays of rows, and where the packing of layout.py puts them. */
#pragma once
#include "words.h"

typedef struct {
    Py_buffer view;
    size_t rows, columns;
    long long phase, step, denominator, scale;
} array;

static inline word *row_of(const array *a, size_t i)
{
    return (word *)((char *)a->view.buf + (Py_ssize_t)i * a->view.strides[0]);
}

static inline size_t start_of(const array *a, size_t i)
{
    long long numerator = a->phase + (long long)i * a->step + a->denominator - 1;
    return (size_t)(numerator / a->denominator * a->scale);
}

static inline size_t end_of(const array *a) { return start_of(a, a->rows - 1) + a->columns; }

static inline void release_arrays(array *a, int count)
{
    while (count--)
        PyBuffer_Release(&a[count].view);
}

/* View two operands and a result as non-empty matrices of words. */
static inline int view_arrays(array *a, PyObject **objects)
{
    for (int k = 0; k < 3; k++) {
        Py_buffer *view = &a[k].view;
        if (PyObject_GetBuffer(objects[k], view, k < 2 ? PyBUF_STRIDES : PyBUF_STRIDED)) {
            release_arrays(a, k);
            return -1;
        }
        if (view->ndim != 2 || view->itemsize != sizeof(word) || view->len == 0
            || (view->shape[1] > 1 && view->strides[1] != sizeof(word))) {
            release_arrays(a, k + 1);
            PyErr_SetString(PyExc_ValueError, "expected contiguous rows of 64-bit words");
            return -1;
        }
        a[k].rows = (size_t)view->shape[0];
        a[k].columns = (size_t)view->shape[1];
    }
    return 0;
}
