/* All the images of Zippel's interpolation, for every variable. See reductions/interpolation/zippel.py. */
#include "evaluate.h"
#include "plane.h"
#include "terms.h"

/* How often to draw a ratio again, for nodes that meet and for an image whose fibres do. */
enum { DRAWS = 100, UNLUCKY_IMAGES = 3 };

/* The terms of a factor in the variables so far, by rows. Each is a term of `before`, times a
 * power. */
typedef struct factor {
    size_t count, degree;
    size_t *starts, *parents;
    int64_t *exponents;
    word *coefficients;
    word *older, *nodes; /* the monomials at the ratios, without the newest variable and with it */
    const struct factor *before;
} factor;

typedef struct {
    field K;
    Py_buffer views[5]; /* exponents, coefficients, point, fibres, their degrees and powers */
    word seed;
    terms F;
    size_t r, rows, top;
    part *parts;                  /* and one more, for the rest */
    word *values, *older, *nodes; /* for the terms of F */
    grid G;
} state;

static factor *make_factor(arena *A, size_t degree, size_t room, const factor *before)
{
    factor *G = TAKE(A, factor, 1);
    *G = (factor){0,
                  degree,
                  TAKE(A, size_t, degree + 2),
                  TAKE(A, size_t, room),
                  TAKE(A, int64_t, room),
                  TAKE(A, word, room),
                  TAKE(A, word, room),
                  TAKE(A, word, room),
                  before};
    return G;
}

static void add_term(factor *G, size_t parent, int64_t exponent, word c, word node)
{
    size_t t = G->count++;
    G->parents[t] = parent, G->exponents[t] = exponent, G->coefficients[t] = c, G->older[t] = node;
}

static int ascending(const void *a, const void *b)
{
    return (*(const word *)a > *(const word *)b) - (*(const word *)a < *(const word *)b);
}

/* Give the newest variable a ratio, and say whether each row then has distinct nodes. */
static int set_nodes(arena *A, const field *K, factor *G, word ratio)
{
    memcpy(G->nodes, G->older, G->count * sizeof(word));
    times_powers(A, K, G->nodes, G->exponents, G->count, ratio);
    block *mark = A->last;
    word *sorted = memcpy(TAKE(A, word, G->count), G->nodes, G->count * sizeof(word));
    int are_distinct = 1;
    for (size_t i = 0; i < G->degree && are_distinct; i++) {
        qsort(sorted + G->starts[i], G->starts[i + 1] - G->starts[i], sizeof(word), ascending);
        for (size_t t = G->starts[i] + 1; t < G->starts[i + 1]; t++)
            are_distinct &= sorted[t] != sorted[t - 1];
    }
    release_to(A, mark);
    return are_distinct;
}

/* The terms of F as geometric progressions, each in a cell of the plane. */
typedef struct {
    word *values, *nodes, *quotients; /* the last are nodes 2^32/p, where p is below 2^31 */
    size_t *cells, count;
} progressions;

/* With many images to come, it pays to join the terms that share their cell and their node. */
static progressions progressions_of(arena *A, const state *S, size_t k, size_t columns, int join)
{
    size_t n = S->F.count, bits = 65 - (size_t)__builtin_clzll(n);
    progressions P = {TAKE(A, word, n), TAKE(A, word, n), NULL, TAKE(A, size_t, n), 0};
    size_t *slots = join ? TAKE(A, size_t, (size_t)1 << bits) : NULL;
    for (size_t t = 0; t < n; t++) {
        size_t cell = (size_t)S->F.exponents[t] * columns + (size_t)S->F.exponents[k * n + t];
        if (join) {
            size_t h =
                (S->nodes[t] + cell * 0x94d049bb133111eb) * 0x9e3779b97f4a7c15 >> (64 - bits);
            while (slots[h] &&
                   (P.cells[slots[h] - 1] != cell || P.nodes[slots[h] - 1] != S->nodes[t]))
                h = (h + 1) & (((size_t)1 << bits) - 1);
            if (slots[h]) {
                P.values[slots[h] - 1] = f_add(&S->K, P.values[slots[h] - 1], S->values[t]);
                continue;
            }
            slots[h] = P.count + 1;
        }
        P.values[P.count] = S->values[t], P.nodes[P.count] = S->nodes[t], P.cells[P.count++] = cell;
    }
    if (join && S->K.form == RESIDUE && !(S->K.p >> 31) && !(n >> 31)) {
        P.quotients = TAKE(A, word, P.count);
        for (size_t t = 0; t < P.count; t++)
            P.quotients[t] = (P.nodes[t] << 32) / S->K.p;
    }
    return P;
}

/* Sum the progressions in their cells, and move each on by one step. */
static void next_plane(const field *K, progressions P, word *plane, size_t size)
{
    memset(plane, 0, size * sizeof(word));
    if (!P.quotients) {
        for (size_t t = 0; t < P.count; t++) {
            plane[P.cells[t]] = f_add(K, plane[P.cells[t]], P.values[t]);
            P.values[t] = f_mul(K, P.values[t], P.nodes[t]);
        }
        return;
    }
    for (size_t t = 0, p = K->p; t < P.count; t++) { /* Shoup's product, which stays below 2p */
        word value = P.values[t];
        plane[P.cells[t]] += value;
        P.values[t] = value * P.nodes[t] - (value * P.quotients[t] >> 32) * p;
    }
    for (size_t cell = 0; cell < size; cell++)
        plane[cell] = plane[cell] ? f_reduce(K, plane[cell]) : 0;
}

/* Return the coefficients of (1 + t)^(e - centre): a row for each power of t, a column for each e.
 */
static word *binomials(arena *A, const field *K, size_t columns, size_t centre, size_t width)
{
    word *B = TAKE(A, word, width * columns);
    for (size_t e = 0; e < columns; e++)
        B[e] = 1;
    for (word *row = B + columns; row < B + width * columns; row += columns) {
        const word *above = row - columns;
        for (size_t e = centre + 1; e < columns; e++)
            row[e] = f_add(K, row[e - 1], above[e - 1]);
        for (size_t e = centre; e--;)
            row[e] = f_sub(K, row[e + 1], above[e]);
    }
    return B;
}

/* The exponents that a factor may have in the new variable, and its images in them. */
typedef struct {
    size_t below, length; /* they start at -below */
    word *fibre, *values; /* in the image at hand */
    word *images;         /* for each row and exponent: one image more than the row has terms */
} window;

/* Divide the fibre of F by the powers of the parts. Say whether that leaves no remainder. */
static int find_rest(arena *A, const state *S, const word *fibre)
{
    word *a = memcpy(TAKE(A, word, S->rows), fibre, S->rows * sizeof(word)),
         *b = TAKE(A, word, S->rows);
    size_t length = S->rows;
    for (const part *P = S->parts; P < S->parts + S->r; P++)
        for (size_t k = 0; k < P->power; k++, length -= P->degree) {
            if (poly_divide(&S->K, b, a, length, P->fibre, P->degree + 1))
                return 0;
            word *swap = a;
            a = b, b = swap;
        }
    S->parts[S->r].fibre = a;
    return 1;
}

/* Write the rows of a lifted part as Laurent polynomials in its window, if they fit there. */
static int read_rows(arena *A, const field *K, const part *P, const window *W, word *out)
{
    size_t n = W->length + 1;
    word *unit = TAKE(A, word, 3 * n), *series = unit + n, *row = series + n;
    unit[0] = 1;
    for (size_t k = 1; k <= W->below; k++)
        for (size_t j = k; j; j--)
            unit[j] = f_add(K, unit[j], unit[j - 1]);
    for (size_t i = 0; i < P->degree; i++) {
        for (size_t j = 0; j < n; j++)
            series[j] = P->series[j * P->degree + i];
        poly_product(K, row, n, unit, W->below + 1, series, trimmed(series, n));
        if (row[n - 1])
            return 0;
        size_t length = trimmed(row, n);
        for (size_t low = length; low--;) /* put x - 1 for t */
            for (size_t j = low; j + 1 < length; j++)
                row[j] = f_sub(K, row[j], row[j + 1]);
        memcpy(out + i * W->length, row, W->length * sizeof(word));
    }
    return 1;
}

/* Shrink a window to the exponents of the first image, and those of its rows with it. */
static void narrow(window *W, word *rows, size_t degree)
{
    size_t low = W->below, high = W->below;
    for (size_t j = 0; j < degree * W->length; j++)
        if (rows[j])
            low = MIN(low, j % W->length), high = MAX(high, j % W->length);
    for (size_t i = 0; i < degree; i++)
        memmove(rows + i * (high - low + 1), rows + i * W->length + low,
                (high - low + 1) * sizeof(word));
    W->below -= low, W->length = high - low + 1;
}

/* Solve the Vandermonde system of each row. Return NULL if a spare image disagrees. */
static factor *solved(arena *A, const field *K, const factor *G, const window *W, size_t images)
{
    word *table = TAKE(A, word, G->count * W->length), *master = TAKE(A, word, 2 * images + 1);
    word *basis = master + images + 1;
    size_t count = 1;
    for (size_t i = 0; i < G->degree; i++) {
        size_t first = G->starts[i], m = G->starts[i + 1] - first;
        const word *own = W->images + (first + i) * W->length;
        poly_of_roots(K, master, G->nodes + first, m);
        for (size_t j = 0; j < W->length && m < images; j++)
            if (f_dot(K, master, own + j * (m + 1), 1, m + 1))
                return NULL;
        for (size_t t = first; t < first + m; t++, heed_signals(A)) {
            lagrange_basis(K, basis, master, m, G->nodes[t]);
            for (size_t j = 0; j < W->length; j++)
                count += !!(table[t * W->length + j] = f_dot(K, basis, own + j * (m + 1), 1, m));
        }
    }
    factor *H = make_factor(A, G->degree, count, G);
    for (size_t i = 0; i < G->degree; H->starts[++i] = H->count)
        for (size_t t = G->starts[i]; t < G->starts[i + 1]; t++)
            for (size_t j = 0; j < W->length; j++)
                if (table[t * W->length + j])
                    add_term(H, t, (int64_t)j - (int64_t)W->below, table[t * W->length + j],
                             G->nodes[t]);
    add_term(H, G->count - 1, 0, 1, 1);
    H->starts[G->degree + 1] = H->count;
    return H;
}

enum outcome { FAILED, UNLUCKY, DONE };

/* Fill the windows with all the images for variable k. */
static enum outcome take_images(arena *A, state *S, size_t k, factor **factors, window *windows,
                                size_t images)
{
    const field *K = &S->K;
    const int64_t *exponents = S->F.exponents + k * S->F.count;
    size_t columns = 1, rows = S->rows, centre = (size_t)exponents[S->top];
    for (size_t t = 0; t < S->F.count; t++)
        columns = MAX(columns, (size_t)exponents[t] + 1);
    size_t width = columns + 1;
    const word *B = binomials(A, K, columns, centre, width);
    word *plane = TAKE(A, word, rows * columns), *series = TAKE(A, word, width * rows);
    word *out = TAKE(A, word, rows * columns), *unused;
    progressions P = progressions_of(A, S, k, columns, images > 4);
    for (size_t i = 0; i < S->r; i++) {
        factor *G = factors[i];
        windows[i] =
            (window){centre, columns, TAKE(A, word, G->degree + 1), TAKE(A, word, G->count), NULL};
        windows[i].images = TAKE(A, word, (G->count + G->degree) * columns);
        memcpy(windows[i].values, G->coefficients, G->count * sizeof(word));
        S->parts[i].fibre = windows[i].fibre;
    }
    block *mark = A->last;
    for (size_t s = 0; s < images; s++, release_to(A, mark), heed_signals(A)) {
        next_plane(K, P, plane, rows * columns);
        word inverse = f_inv(K, plane[(rows - 1) * columns + centre]);
        for (size_t i = 0; i < rows; i++) {
            size_t high = trimmed(plane + i * columns, columns), low = 0;
            while (low < high && !plane[i * columns + low])
                low++;
            for (size_t j = 0; j < width; j++) {
                word sum =
                    f_dot(K, plane + i * columns + low, B + j * columns + low, 1, high - low);
                series[j * rows + i] = f_mul(K, sum, inverse);
            }
        }
        for (size_t i = 0; i < S->r; i++) {
            const factor *G = factors[i];
            window *W = &windows[i];
            for (size_t m = 0; m <= G->degree; m++) {
                W->fibre[m] = 0;
                for (size_t t = G->starts[m]; t < G->starts[m + 1]; t++) {
                    W->fibre[m] = f_add(K, W->fibre[m], W->values[t]);
                    W->values[t] = f_mul(K, W->values[t], G->nodes[t]);
                }
            }
        }
        if (!find_rest(A, S, series))
            return FAILED;
        if (!lift_plane(A, &S->G, series, width, S->parts, S->r + !!S->parts[S->r].degree, 0,
                        &unused))
            return s ? UNLUCKY : FAILED;
        width = 0;
        for (size_t i = 0; i < S->r; i++) {
            const factor *G = factors[i];
            window *W = &windows[i];
            if (!read_rows(A, K, &S->parts[i], W, out))
                return FAILED;
            if (!s)
                narrow(W, out, G->degree);
            width = MAX(width, W->length + 1);
            for (size_t m = 0; m < G->degree; m++) {
                size_t first = G->starts[m], length = G->starts[m + 1] - first + 1;
                for (size_t j = 0; j < W->length && s < length; j++)
                    W->images[(first + m) * W->length + j * length + s] = out[m * W->length + j];
            }
        }
    }
    return DONE;
}

/* Bring in variable k. */
static int with_next_variable(arena *A, state *S, size_t k, factor **factors)
{
    size_t n = S->F.count, images = 1, unlucky = 0;
    for (size_t i = 0; i < S->r; i++)
        for (size_t m = 0; m < factors[i]->degree; m++)
            images = MAX(images, factors[i]->starts[m + 1] - factors[i]->starts[m]);
    /* A missing monomial makes the next lifting fail. After the last, a spare image must tell. */
    images += k > 1 && k + 1 == S->F.variables;
    window *windows = TAKE(A, window, S->r);
    memcpy(S->older, S->nodes, n * sizeof(word));
    for (size_t draw = 0; draw < DRAWS && unlucky < UNLUCKY_IMAGES; draw++) {
        word ratio = k > 1 ? f_random_unit(&S->K, &S->seed) : 1;
        size_t good = 0;
        while (good < S->r && set_nodes(A, &S->K, factors[good], ratio))
            good++;
        if (good < S->r)
            continue;
        memcpy(S->nodes, S->older, n * sizeof(word));
        times_powers(A, &S->K, S->nodes, S->F.exponents + (k - 1) * n, n, ratio);

        block *mark = A->last;
        enum outcome outcome = take_images(A, S, k, factors, windows, images);
        if (outcome == FAILED)
            return 0;
        if (outcome == UNLUCKY) {
            release_to(A, mark);
            unlucky++;
            continue;
        }
        block *images_end = A->last;
        for (size_t i = 0; i < S->r; i++)
            if (!(factors[i] = solved(A, &S->K, factors[i], &windows[i], images)))
                return 0;
        release_between(A, mark, images_end);
        return 1;
    }
    return 0;
}

/* Return the exponents and the coefficients of a factor, in the variables as they were given. */
static PyObject *written(arena *A, const state *S, const factor *G)
{
    size_t n = G->count, variables = S->F.variables;
    const word *point = S->views[2].buf;
    int64_t *exponents = TAKE(A, int64_t, variables *n);
    for (size_t i = 0; i <= G->degree; i++)
        for (size_t t = G->starts[i]; t < G->starts[i + 1]; t++) {
            const factor *H = G;
            exponents[t] = (int64_t)i;
            for (size_t k = variables - 1, u = t; k; k--, u = H->parents[u], H = H->before)
                exponents[k * n + t] = H->exponents[u];
        }
    for (size_t k = 1; k < variables; k++)
        times_powers(A, &S->K, G->coefficients, exponents + k * n, n, f_inv(&S->K, point[k]));
    return Py_BuildValue("NN", bytes_of(exponents, variables * n), bytes_of(G->coefficients, n));
}

static PyObject *work(arena *A, void *given)
{
    state *S = given;
    terms F = S->F = terms_of(&S->views[0], &S->views[1]);
    const word *point = S->views[2].buf, *fibre = S->views[3].buf, *shapes = S->views[4].buf;
    S->values = memcpy(TAKE(A, word, F.count), F.coefficients, F.count * sizeof(word));
    S->older = TAKE(A, word, F.count), S->nodes = TAKE(A, word, F.count), S->top = 0;
    for (size_t t = 0; t < F.count; t++)
        S->nodes[t] = 1, S->top = F.exponents[t] > F.exponents[S->top] ? t : S->top;
    for (size_t k = 1; k < F.variables; k++)
        times_powers(A, &S->K, S->values, F.exponents + k * F.count, F.count, point[k]);

    S->r = words_in(&S->views[4]) / 2, S->rows = (size_t)F.exponents[S->top] + 1;
    S->parts = TAKE(A, part, S->r + 1);
    factor **factors = TAKE(A, factor *, S->r);
    size_t rest = S->rows - 1, points = 0;
    for (size_t i = 0; i < S->r; i++) {
        size_t degree = shapes[2 * i], power = shapes[2 * i + 1];
        if (degree * power > rest || !degree || fibre[degree] != 1)
            Py_RETURN_NONE;
        S->parts[i] = (part){NULL, degree, power, NULL, NULL};
        factor *G = factors[i] = make_factor(A, degree, degree + 1, NULL);
        for (size_t m = 0; m <= degree; G->starts[++m] = G->count, fibre++)
            if (*fibre)
                add_term(G, 0, 0, *fibre, 1);
        rest -= degree * power, points += degree;
    }
    S->parts[S->r] = (part){NULL, rest, 1, NULL, NULL};
    make_grid(A, &S->G, &S->K, S->rows, points + rest, next_random(&S->seed));
    for (size_t k = 1; k < F.variables; k++)
        if (!with_next_variable(A, S, k, factors))
            Py_RETURN_NONE;
    PyObject *list = PyList_New(0);
    for (size_t i = 0; i < S->r && list; i++)
        list = appended(list, written(A, S, factors[i]));
    return list;
}

PyObject *interpolate(PyObject *Py_UNUSED(module), PyObject *args)
{
    state S;
    arena A;
    Py_buffer *v = S.views;
    unsigned long long seed;
    if (!PyArg_ParseTuple(args, "O&y*y*y*y*y*K", read_field, &S.K, v, v + 1, v + 2, v + 3, v + 4,
                          &seed))
        return NULL;
    S.seed = seed;
    PyObject *result = with_arena(&A, work, &S);
    release_buffers(v, 5);
    return result;
}
