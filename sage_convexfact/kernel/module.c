/* The routines that Python sees. Each is in the file of its name. */
#include "vectors.h"

typedef PyObject *routine(PyObject *, PyObject *);
routine combine, convolve, dot_rows, echelon, hull, lift, multiply, overlay, shift_by_one,
    transpose;
routine evaluate, extremes, gcd, interpolate, resultant, small_curve, sparse_product,
    sparse_quotient;

static PyObject *has_avx2(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
    return PyBool_FromLong(HAS_AVX2);
}

static PyMethodDef methods[] = {
    {"combine", combine, METH_VARARGS,
     "combine(weights, constants, out): take exact linear combinations of long integers."},
    {"convolve", convolve, METH_VARARGS,
     "convolve(a, b, out, p, layout, avx2): multiply packed rows modulo the prime p."},
    {"dot_rows", dot_rows, METH_VARARGS,
     "dot_rows(a, b, out, p): multiply a by the transpose of b modulo p."},
    {"echelon", echelon, METH_VARARGS,
     "echelon(a, p): bring a matrix to reduced echelon form modulo p, in place."},
    {"evaluate", evaluate, METH_VARARGS,
     "evaluate(field, exponents, coefficients, point, cells, size): sum terms at a point, by "
     "cells."},
    {"extremes", extremes, METH_O, "extremes(a): return the ends of each row, and their counts."},
    {"gcd", gcd, METH_VARARGS, "gcd(field, f, g): return the monic gcd in one variable."},
    {"interpolate", interpolate, METH_VARARGS,
     "interpolate(field, exponents, coefficients, point, fibres, shapes, seed): guess factors."},
    {"resultant", resultant, METH_VARARGS,
     "resultant(field, F, rows, G, rows, length): eliminate y from two arrays."},
    {"small_curve", small_curve, METH_VARARGS,
     "small_curve(field, array, rows, point, fibres, shapes, seed): guess a curve's factors."},
    {"sparse_product", sparse_product, METH_VARARGS,
     "sparse_product(field, factors, degrees, limit): multiply lists of terms."},
    {"sparse_quotient", sparse_quotient, METH_VARARGS,
     "sparse_quotient(field, F, G, degrees, room, limit, most, divide, one): divide lists of "
     "terms."},
    {"hull", hull, METH_O, "hull(points): return the vertices of the hull of the columns."},
    {"lift", lift, METH_VARARGS,
     "lift(strips, floors, steps, slope, field, G, H, avx2): run the steps of a Hensel lifting."},
    {"multiply", multiply, METH_VARARGS,
     "multiply(a, b, out, p): multiply rows elementwise modulo p, repeating b."},
    {"overlay", overlay, METH_VARARGS,
     "overlay(a, b, out, p, skip, subtract): add b to a from column skip on, or subtract it."},
    {"shift_by_one", shift_by_one, METH_VARARGS,
     "shift_by_one(a, p): put x + 1 for x in each column, modulo p, in place."},
    {"transpose", transpose, METH_VARARGS,
     "transpose(sequences, out): write sequences of integers in the columns of a matrix."},
    {"has_avx2", has_avx2, METH_NOARGS, "Whether this processor has AVX2 and FMA."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_words",
    .m_size = -1,
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__words(void) { return PyModule_Create(&definition); }
