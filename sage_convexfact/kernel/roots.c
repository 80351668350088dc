/* Tables of roots of unity, kept from one product to the next. */
#include "roots.h"
#include "vectors.h"

/* The last slot serves moduli that have roots of unity themselves. Tables are
 * bytes objects, so one that is replaced lives on while a thread reads it. */
static struct { word p; PyObject *table; } root_cache[FIXED_PRIMES + 1];

PyObject *roots_of_unity(int slot, word p, size_t n)
{
    PyObject *table = root_cache[slot].table;
    size_t bytes = n / 2 * sizeof(root);
    if (root_cache[slot].p != p || (size_t)PyBytes_GET_SIZE(table) < bytes) {
        word nonsquare = 2;
        while (nonsquare < 100000 && pow_mod(nonsquare, p / 2, p) != p - 1)
            nonsquare++;
        if (nonsquare == 100000)
            return PyErr_Format(PyExc_ValueError, "the modulus is not prime");
        if (!(table = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)bytes)))
            return NULL;
        root *w = (root *)PyBytes_AS_STRING(table);
        modulus m = {(double)p, 1 / (double)p};
        w[0] = (root){1, 1};
        for (size_t known = 1; known < n / 2; known *= 2) {
            word step = pow_mod(nonsquare, (p - 1) / (4 * known), p);
            vec steps = {(double)centred(step, p),
                         (double)centred(pow_mod(step, p - 2, p), p)};
            for (size_t j = 0; j < known; j++) {
                vec next = mul_portable((vec){w[j].direct, w[j].inverse}, steps, m);
                w[known + j] = (root){next[0], next[1]};
            }
        }
        Py_XSETREF(root_cache[slot].table, table);
        root_cache[slot].p = p;
    }
    Py_INCREF(table);
    return table;
}
