"""Two small codes, and functions that write words in each form that is read."""

import io
import json

import numpy as np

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
    "remarks": lambda w: names(w, "c{}")[:-1] + ",Remarks\n" + rows(w, ",", after=',"a, b"'),
    "exponents": lambda w: rows(w, ",", spell="{}E+00".format),
    "fenced": lambda w: "```json\n" + json.dumps({"words": w, "size": "6"}) + "\n```\n",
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
FORMS = {("F2", name): form for name, form in (ANY_ALPHABET | ONLY_BINARY).items()}
FORMS |= {("Z4", name): form for name, form in (ANY_ALPHABET | ONLY_Z4).items()}

#: The pentacode, whose Gray image is Best's code.
CERTIFICATE = json.dumps(
    {
        "format": "sage-groupcodes/1",
        "modulus": 4,
        "group": {"name": "C5", "table": [[(i + j) % 5 for j in range(5)] for i in range(5)]},
        "generators": [[3, 0, 0, 0, 0], [2, 1, 0, 0, 0], [1, 2, 0, 0, 0]],
        "representatives": [[1, 1, 1, 2, 0]],
        "length": 10,
        "size": 40,
        "distance": 4,
    }
)
