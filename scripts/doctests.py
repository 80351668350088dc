"""Run Sage's doctester on some files. Not every Sage has ``sage -t`` or ``-m sage.doctest``."""

import sys

import sage.all  # noqa: F401
from sage.doctest.control import DocTestController, DocTestDefaults

if __name__ == "__main__":
    options = DocTestDefaults(nthreads=2, optional={"sage"})
    sys.exit(DocTestController(options, sys.argv[1:]).run())
