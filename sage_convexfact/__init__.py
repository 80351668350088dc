from .arithmetic.word_products import multiplication_path
from .objects.factor import convex_factor, factorization_report
