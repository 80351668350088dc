"""Layers import downward only."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import sage_convexfact

ROOT = Path(sage_convexfact.__file__).parent
LAYERS = ["polygon", "arithmetic", "sparse", "univariate", "analytic", "branches", "recombination"]
LAYERS += ["descent", "few_terms", "reduction", "lifting", "variables", "gcds", "absolute"]
LAYERS += ["conversion", "tasks", "curves", "objects"]


def imported_parts(path):
    package = ".".join(path.parent.relative_to(ROOT.parent).parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names = [f"{module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("sage_convexfact."))


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_itself_and_those_below(layer):
    used = {part for path in (ROOT / layer).rglob("*.py") for part in imported_parts(path)}
    assert used
    assert used <= {
        "compat",
        "errors",
        "job",
        "kernel",
        "lazy",
        "sage_types",
        *LAYERS[: LAYERS.index(layer) + 1],
    }
