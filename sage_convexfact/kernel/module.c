/* The routines that Python sees. Each is in the file of its name. */
#include "vectors.h"

typedef PyObject *routine(PyObject *, PyObject *);
routine convolve, dot_rows, multiply, overlay;

static PyObject *has_avx2(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
    return PyBool_FromLong(HAS_AVX2);
}

static PyMethodDef methods[] = {
    {"convolve", convolve, METH_VARARGS,
     "convolve(a, b, out, p, layout, avx2): multiply packed rows modulo the prime p."},
    {"dot_rows", dot_rows, METH_VARARGS,
     "dot_rows(a, b, out, p): multiply a by the transpose of b modulo p."},
    {"multiply", multiply, METH_VARARGS,
     "multiply(a, b, out, p): multiply rows of one length elementwise, modulo p."},
    {"overlay", overlay, METH_VARARGS,
     "overlay(a, b, out, p, skip, subtract): add b to a from column skip on, or subtract it."},
    {"has_avx2", has_avx2, METH_NOARGS, "Whether this processor has AVX2 and FMA."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_words", .m_size = -1, .m_methods = methods,
};

PyMODINIT_FUNC PyInit__words(void) { return PyModule_Create(&definition); }
