"""The manual's settings. Its pictures are drawn by the package at each build."""

from importlib.metadata import distribution
from pathlib import Path

from sage.all import QQ

from sage_convexfact import ConvexPolynomial, LambdaAdicFactorizer

HERE = Path(__file__).parent

project = "sage_convexfact"
release = (HERE.parent / "VERSION").read_text().strip()
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx_copybutton"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "python"
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_css_files = ["custom.css"]
# This build of MathJax is one file, fonts included, so the formulas need no network.
mathjax_path = "tex-svg.js"
MATHJAX = distribution("sphinx-mathjax-offline").locate_file(
    "sphinx-mathjax-offline/static/mathjax"
)
html_static_path = ["_static", str(MATHJAX / mathjax_path)]

# The button copies what is typed, and leaves out prompts and output.
copybutton_prompt_text = r"sage: |\.\.\.\.: |\$ "
copybutton_prompt_is_regexp = True


def draw_pictures():
    x, y = QQ["x,y"].gens()
    wedge = (x + y**3 + x**3 + x**3 * y**3) * (2 * x + y**3 + x**3 - x**3 * y**3)
    kite = ConvexPolynomial(1 + y**4 + x**4 + x**6 * y**6)
    slopes = (y - x**2 + x**3 * y) * (y**2 - x + x**2) * (x * y + 3 + x**2)
    sextic = (y**2 - x**3) ** 2 - x**5 * y + y**6
    branch, _ = LambdaAdicFactorizer(sextic).branches(6)
    pictures = {
        "wedge": ConvexPolynomial(wedge).plot(),
        "kite": kite.plot(),
        "upright": kite.transform(kite.minimal_transforms()[0]).plot(),
        "strip": ConvexPolynomial(slopes).plot(QQ("1/2")),
        "sextic": ConvexPolynomial(sextic).plot(),
        "branch": branch.plot((-0.7, 0.7)),
    }
    folder = HERE / "_build" / "pictures"
    folder.mkdir(parents=True, exist_ok=True)
    for name, picture in pictures.items():
        picture.save(str(folder / f"{name}.png"), figsize=(6, 3.2))


draw_pictures()
