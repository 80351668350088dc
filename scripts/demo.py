"""Factor a polynomial over a large prime field, and fail unless the answer is the planted one."""

from sage.all import GF

from sage_convexfact import convex_factor, multiplication_path

x, y = GF(2**61 - 1)["x,y"].gens()
planted = {x**3 * y**3 + x**3 + y**3 + x, x**3 * y**3 + 5 * x**3 + y**3 + 2 * x, x * y + x + 1}
F = x.parent().prod(planted)
answer = convex_factor(F)
print(f"Over GF(2^61 - 1), by the {multiplication_path()} path:\n  {F}\n= {answer}")
if dict(answer) != dict.fromkeys(planted, 1):
    raise SystemExit("These are not the planted factors.")
