"""Each form of file, and each way of saving it, gives the words that are in it."""

import gzip
import io
import json
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes.formats import _source

BINARY = sorted(["0000001", "0110100", "1011010", "1101111", "0011101", "1110011"])
Z4 = sorted(["01230", "11120", "23301", "30012", "02213", "32103"])


def rows(words, between="", before="", after="", spell=str):
    return "".join(before + between.join(map(spell, word)) + after + "\n" for word in words)


def matrix(words):
    return [[int(symbol) for symbol in word] for word in words]


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def savetxt(words):
    file = io.StringIO()
    np.savetxt(file, matrix(words))
    return file.getvalue()


def numbered(words, pattern, between="", start=1):
    return "".join(pattern.format(i, between.join(w)) + "\n" for i, w in enumerate(words, start))


def names(words, pattern, between=","):
    return between.join(pattern.format(i) for i in range(len(words[0]))) + "\n"


ANY_ALPHABET = {
    "rows": rows,
    "spaces": lambda w: rows(w, " "),
    "csv": lambda w: rows(w, ","),
    "tsv": lambda w: rows(w, "\t"),
    "semicolons": lambda w: rows(w, ";", after=";;"),
    "quoted": lambda w: rows(w, '","', '"', '"'),
    "text cells": lambda w: rows(w, "", '="', '"'),
    "savetxt": savetxt,
    "named columns": lambda w: names(w, "x{}") + rows(w, ","),
    "spaced names": lambda w: names(w, "bit {}") + rows(w, ","),
    "numbered columns": lambda w: names(w, "{}") + rows(w, ","),
    "pandas": lambda w: "," + names(w, "{}") + numbered(w, "{},{}", ",", 0),
    "pandas, printed": lambda w: "   " + names(w, "{}", "  ") + numbered(w, "{}  {}", "  ", 0),
    "R": lambda w: '"",' + names(w, '"V{}"') + numbered(w, '"{}",{}', ","),
    "index": lambda w: numbered(w, "{} {}"),
    "index with colon": lambda w: numbered(w, "{}: {}", " "),
    "index with dot": lambda w: numbered(w, "{}. {}"),
    "labels": lambda w: numbered(w, "w{},{}", ","),
    "word column": lambda w: "name,word,weight\n" + "".join(f"alpha,{x},3\n" for x in w),
    "weight column": lambda w: names(w, "c{}")[:-1] + ",weight\n" + rows(w, ",", after=",1"),
    "markdown": lambda w: "| word |\n|---|\n" + rows(w, "", "| ", " |"),
    "python": lambda w: str(matrix(w)),
    "python strings": lambda w: str(w),
    "python set": lambda w: str(set(map(tuple, matrix(w)))),
    "python assignment": lambda w: f"words = {matrix(w)}\n",
    "numpy": lambda w: str(np.array(matrix(w))),
    "numpy floats": lambda w: str(np.array(matrix(w), dtype=float)),
    "numpy repr": lambda w: repr(np.array(matrix(w), dtype=np.uint8)),
    "numpy rows": lambda w: str(list(np.array(matrix(w), dtype=np.uint8))),
    "numpy scalars": lambda w: str([list(row) for row in np.array(matrix(w))]),
    "sage list": lambda w: "sage: C.list()\n[" + rows(w, ", ", " (", "),")[:-2] + "]\n",
    "sage vectors": lambda w: rows(w, ", ", "(", ")"),
    "sage matrix": lambda w: rows(w, " ", "[", "]"),
    "magma list": lambda w: "[\n" + rows(w, " ", "    (", "),")[:-2] + "\n]\n",
    "magma set": lambda w: "{@\n" + rows(w, " ", "    (", "),")[:-2] + "\n@}\n",
    "json": lambda w: json.dumps(matrix(w), indent=1),
    "json object": lambda w: json.dumps({"name": "a # b", "words": matrix(w), "d": [3]}, indent=2),
    "json strings": lambda w: json.dumps({"codewords": w, "length": len(w[0])}),
    "json lines": lambda w: "".join(json.dumps(row) + "\n" for row in matrix(w)),
    "npy": lambda w: npy(np.array(matrix(w))),
    "npy by columns": lambda w: npy(np.asfortranarray(matrix(w), dtype=">f4")),
    "npy strings": lambda w: npy(np.array(w)),
}
GF2 = {"0": "0*Z(2)", "1": "Z(2)^0"}.get
ONLY_BINARY = {
    "signs": lambda w: rows(w, spell={"0": "+", "1": "-"}.get),
    "signed ones": lambda w: rows(w, " ", spell={"0": "+1", "1": "-1"}.get),
    "hadamard matrix": lambda w: rows(w, " ", "[", "]", spell={"0": " 1", "1": "-1"}.get),
    "decimal": lambda w: "".join(f"{int(x, 2)}\n" for x in w),
    "decimal list": lambda w: str([int(x, 2) for x in w]),
    "base 16": lambda w: "$BASE=16\n" + "".join(f"{int(x, 2):02X}\n" for x in w),
    "bare hex": lambda w: "".join(f"{int(x, 2):x}\n" for x in w),
    "0x": lambda w: "".join(f"{int(x, 2):#x}\n" for x in w),
    "0b": lambda w: str([bin(int(x, 2)) for x in w]),
    "gap": lambda w: "[ " + rows(w, ",\n ", "[ ", " ],", spell=GF2)[:-2] + " ]\n",
    "gap display": lambda w: rows(w, " ", " ", spell={"0": ".", "1": "1"}.get),
    "guava": lambda w: "[ " + rows(w, " ", "[ ", " ],")[:-2] + " ]\n",
    "booleans": lambda w: str(np.array(matrix(w), dtype=bool)),
    "npy booleans": lambda w: npy(np.array(matrix(w), dtype=bool)),
    "npy integers": lambda w: npy(np.array([int(x, 2) for x in w], dtype=np.uint64)),
}
ONLY_Z4 = {
    "gap": lambda w: "[" + rows(w, ", ", "[ ", " ],", "ZmodnZObj( {},\n 4 )".format)[:-2] + "]",
    "gap display": lambda w: "matrix over Integers mod 4:\n" + str(matrix(w)),
}
CASES = [
    pytest.param(form, words, id=f"{alphabet} {name}")
    for alphabet, words, only in [("F2", BINARY, ONLY_BINARY), ("Z4", Z4, ONLY_Z4)]
    for name, form in (ANY_ALPHABET | only).items()
]
SAVED = [
    lambda t: t.encode("utf-8-sig"),
    lambda t: t.replace("\n", "\r\n").encode("utf-16"),
    lambda t: t.encode("utf-16-be"),
    lambda t: t.encode("utf-32"),
    lambda t: t.replace("\n", "\r"),
    lambda t: t.replace("\n", " \n\n").rstrip(),
    lambda t: t.replace(" ", "\u00a0").replace("-", "\u2212").replace("\u00a0#\u00a0", ""),
    lambda t: gzip.compress(t.encode()),
]
ADDED = [
    lambda t: ("Code de Zumbrägel, année 2026\n" + t).encode("cp1252"),
    lambda t: ("Двоичный код\n" + t).encode("cp1251"),
    lambda t: "# a comment, 0101\n,,,\n" + t.replace("\n", "  # why\n", 1) + "\n% end\n",
]


@pytest.mark.parametrize("form, words", CASES)
def test_a_form_however_it_is_saved(read, form, words):
    content = form(words)
    assert read(content).words == words
    if isinstance(content, bytes):
        assert read(gzip.compress(content)).words == words
        return
    for save in SAVED + ([] if '":' in content else ADDED):
        assert read(save(content)).words == words, save(content)


@pytest.mark.parametrize("form, words", CASES)
def test_the_cuts_between_blocks_do_not_matter(read, form, words, monkeypatch):
    monkeypatch.setattr(_source, "CHUNK", 37)
    assert read(form(words)).words == words


@pytest.mark.parametrize(
    "header",
    [
        "7 6 3",
        "6 7",
        "6",
        "(7,6,3)",
        "[7, 6, 3]",
        "A(7,3) >= 6",
        "n=7 M=6 d=3",
        "Table 1",
        "Best's code, found 2026-10-01",
        "codeword",
        "a7.3.6",
        "sep=;",
        "My code\n=======",
        "My code\n-------\n7 6 3",
    ],
)
@pytest.mark.parametrize("form", ["rows", "csv", "spaces", "sage matrix", "python"])
def test_headers_are_skipped_and_named(read, header, form):
    result = read(f"\n{header}\n{ANY_ALPHABET[form](BINARY)}")
    assert result.words == BINARY
    assert f"line 2: skipped as a header: {header.splitlines()[0]!r}" in result.notes


@pytest.mark.parametrize("length", [63, 64, 65, 300, 65_539])
def test_lengths_around_the_limbs(read, length):
    choose = random.Random(length)
    numbers = [1, 2**length - 1, 2 ** (length - 1), *(choose.getrandbits(length) for _ in range(3))]
    words = sorted(format(number, f"0{length}b") for number in numbers)
    for form in ["rows", "csv", "python", "npy"]:
        assert read(ANY_ALPHABET[form](words)).words == words
    assert read(ONLY_BINARY["base 16"](words).replace("\n0", "\n")).words == words
    from decimal import Decimal  # whose str has no limit on the digits

    assert read("\n".join(str(Decimal(number)) for number in numbers)).words == words
    symbols = sorted("".join(choose.choices("0123", k=length)) for _ in range(3))
    assert read(rows(symbols)).words == symbols


@given(st.data())
def test_any_binary_code_in_any_plain_form(read, data):
    length = data.draw(st.integers(2, 70))
    words = sorted(data.draw(st.sets(st.text("01", min_size=length, max_size=length), min_size=1)))
    name = data.draw(st.sampled_from(["rows", "csv", "python", "sage matrix", "json object"]))
    assert read(ANY_ALPHABET[name](words)).words == words


def test_repeats_are_reported(read):
    result = read("# title\n0011\n0101\n1111\n0101\n0011\n")
    assert result.words == ["0011", "0101", "1111"]
    assert result.reading.repeated == 2
    assert "line 5: repeats the word of line 3; 2 repeated words" in result.notes


def test_a_clean_file_has_no_notes(read):
    assert read(rows(BINARY)).notes == read(rows(Z4)).notes == read(str(matrix(Z4))).notes == ""
