"""Build the C kernel where a compiler works; the rest is declared in setup.cfg."""

from setuptools import Extension, setup

setup(
    ext_modules=[
        Extension(
            "sage_convexfact.arithmetic._ntt",
            sources=["sage_convexfact/arithmetic/_ntt.c"],
            depends=[
                f"sage_convexfact/arithmetic/_ntt_{part}.h" for part in ("binary", "transform")
            ],
            # The kernel's exactness rests on each operation being rounded as written.
            extra_compile_args=["-O3", "-ffp-contract=off", "-fno-fast-math", "-Wno-psabi"],
            optional=True,
        )
    ]
)
