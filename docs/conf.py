"""Sphinx settings for the manual. Build it with `make docs`."""

import inspect

import sage_groupcodes

project = "sage_groupcodes"
author = copyright = "The sage_groupcodes developers"
release = sage_groupcodes.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
templates_path = ["_templates"]
html_theme = "furo"
html_title = f"{project} {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3

# Sage's conventions for docstrings.
default_role = "math"
highlight_language = "sage"
_MACROS = {letter * 2: rf"\mathbb{{{letter}}}" for letter in "CNQRZ"}
_MACROS |= {"GF": [r"\mathbb{F}_{#1}", 1], "Bold": [r"\mathbb{#1}", 1]}
mathjax3_config = mathjax4_config = {"tex": {"macros": _MACROS}}

add_module_names = False
autodoc_member_order = "groupwise"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
toc_object_entries_show_parents = "hide"


def _skip_member(app, what, name, member, skip, options):
    """Show what a class inherits from this package, but not the many methods that Sage gives it."""
    if what != "class" or skip:
        return None
    function = member.fget if isinstance(member, property) else member
    ours = str(getattr(function, "__module__", "")).startswith(project)
    return not (ours and inspect.getdoc(member))


def setup(app):
    from pygments.lexer import RegexLexer, bygroups, using
    from pygments.lexers.python import PythonLexer
    from pygments.token import Generic

    class SageSession(RegexLexer):
        tokens = {
            "root": [
                (r"(sage: ?|\.{4}: ?)(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
                (r".*\n", Generic.Output),
            ]
        }

    app.add_lexer("sage", SageSession)
    app.connect("autodoc-skip-member", _skip_member)
