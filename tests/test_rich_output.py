"""Results show as typeset tables in a notebook, and their LaTeX compiles."""

import json

import pytest

from sage_groupcodes import GroupRing, atlas, catalog, coset_census, paper, read_code, recognize

# isort: split
from IPython.core.formatters import DisplayFormatter
from sage.misc.latex import latex
from sage.rings.finite_rings.integer_mod_ring import Integers


@pytest.fixture(scope="module")
def tables():
    P, S = catalog.Pentacode(), GroupRing(Integers(4), 5)
    return {
        "spectra": P.spectra(),
        "census": coset_census(S, order=40, like=P),
        "tally": coset_census(GroupRing(Integers(2), "D8"), order=8),
        "empty census": coset_census(S, order=7),
        "simulation": P.simulate([0.1], words=100, seed=0),
        "recognition": recognize(P, 5),
        "claims": paper.reproduce(),
        "atlas": atlas.table(),
    }


def formulas():
    S = GroupRing(Integers(4), 5)
    f, other = S((1, 1, 1, 2, 0)), GroupRing(Integers(4), "Q8")(range(8))
    objects = [f, other, S, other.parent(), S.unit_group().subgroup([f]), S.decomposition()]
    return [*objects, f.fourier_transform(), catalog.Pentacode(), catalog.Heptacode()]


def shown(thing):
    return DisplayFormatter().format(thing)[0]


def test_tables_show_as_html(tables):
    for name, table in tables.items():
        assert ("<table" in shown(table)["text/html"]) == (name != "empty census"), name


def test_ring_elements_show_as_mathematics():
    f = GroupRing(Integers(4), 5)((1, 1, 1, 2, 0))
    assert str(latex(f)) in shown(f)["text/latex"]


def test_latex_compiles(tables, pdflatex):
    text = [str(latex(table)) for table in tables.values()]
    assert all(r"\begin{tabular}" in table for table in text)
    # Sage's view() puts everything in mathematics.
    mathematics = [f"${latex(thing)}$" for thing in [*formulas(), *tables.values()]]
    pdflatex("\n\n".join(text + mathematics))


def test_the_name_of_a_group_from_a_file_stays_text(tmp_path, pdflatex):
    certificate = catalog.Heptacode().certificate()
    certificate["group"]["name"] = r"<b>$}\errmessage{ran}%_"
    (tmp_path / "code.json").write_text(json.dumps(certificate), "utf-8")
    code = read_code(tmp_path / "code.json")
    ring = code.group().ring()
    things = [code, ring, code.group(), ring.one(), recognize(code, ring), coset_census(ring, 6272)]
    for thing in things:
        forms = shown(thing)
        assert "<b>" not in forms.get("text/html", "")
        assert r"\errmessage" not in forms.get("text/latex", "")
    assert code.plot_words()._repr_png_().startswith(b"\x89PNG")
    pdflatex("\n\n".join(f"${latex(thing)}$" for thing in things))
