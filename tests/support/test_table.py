"""Tables in their three forms, and text that must stay text."""

from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes.support.escape import for_html, for_latex, plain
from sage_groupcodes.support.table import Math, Table

HOSTILE = [
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    r"\errmessage{it ran} \input{missing}",
    r"$\undefined$ \(x\) 100% a_b^c & #1 ~ {",
    "[1em]",
    "*",
    "^^5cundefined",
    "two\nlines\x1b[2J\x00",
    "Zumbrägel ⋆ f̂ 码 🙂 \udcff",
]


class Page(HTMLParser):
    """The tags of some HTML, and its text: all of it, and what MathJax would read."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.typeset, self.ignored = set(), [], "", False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ignored = "mathjax_ignore" in dict(attributes).get("class", "")

    def handle_endtag(self, tag):
        self.ignored = False

    def handle_data(self, data):
        self.texts.append(data)
        self.typeset += "" if self.ignored else data


def everywhere(text):
    return Table([text, text], [[text, 1], [text, text]], title=text, notes=[text])


def test_text_form():
    rows = [["Best", 40, Math("w", r"\omega")], ["Julin", 144]]
    assert str(Table(["code", "size", "root"], rows, title="Two", notes=["A note."])) == (
        "Two\ncode   size  root\n-----  ----  ----\nBest     40  w\nJulin   144\nA note."
    )


def test_long_cells_wrap():
    assert str(Table([], [["one two three", "x"]], wrap=7)) == "one two  x\nthree"


def test_mathematics_is_marked_up():
    table = Table(["x"], [[Math("a<w", r"a<\omega")]])
    assert r"$a<\omega$" in table._latex_()
    assert r"\(a<\omega\)" in Page(table._repr_html_()).typeset


def test_sage_shows_a_table_as_html_and_not_as_a_formula():
    import sage_groupcodes.support.sage  # noqa: F401

    # isort: split
    from sage.repl.rich_output.backend_base import BackendBase

    shown = BackendBase().latex_formatter(Table(["x"], [["cell"]])).html.get_str()
    assert "table" in Page(shown).tags and "tabular" not in shown


@pytest.mark.parametrize("name", HOSTILE)
def test_hostile_names_stay_text_in_html(name):
    page = Page(everywhere(name)._repr_html_())
    assert page.tags <= {"div", "p", "strong", "span", "table", "thead", "tbody", "tr", "th", "td"}
    assert page.texts.count(plain(name)) == 7
    assert "$" not in page.typeset and "\\" not in page.typeset


@given(st.text())
def test_any_text_survives(text):
    assert plain(text).isprintable()
    assert for_latex(text).isascii()
    assert "".join(Page(for_html(text)).texts) == plain(text)


def test_hostile_names_stay_text_in_latex(pdflatex):
    ranges = [*range(0x400), *range(0x2000, 0x2300), *range(0x27E0, 0x27F0)]
    characters = ["".join(map(chr, ranges[i : i + 40])) for i in range(0, len(ranges), 40)]
    tables = [*map(everywhere, HOSTILE + characters), Table([], []), Table(["a"], [], title="t")]
    pdflatex("\n\n".join(table._latex_() for table in tables))


def test_the_latex_check_can_fail(pdflatex):
    with pytest.raises(AssertionError, match="it ran"):
        pdflatex(HOSTILE[2])


def test_prose_fits_the_page(pdflatex):
    prose = "the quick brown fox is on a log " * 5
    table = Table(["id", "one", "two"], [[1, prose, prose]], notes=[prose])
    log = pdflatex(r"\hsize=6.5in\noindent" + table._latex_())
    assert "Overfull" not in log
