import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from sage_groupcodes.kernel import packed

GRAY = {2: ["0", "1"], 4: ["00", "01", "11", "10"]}


@given(st.sampled_from([1, 5, 32, 33, 63, 64, 65, 150]), st.integers(0, 2**32))
def test_a_packed_word_is_its_gray_image_read_in_binary(length, seed):
    random = np.random.default_rng(seed)
    moduli = random.choice([[2, 2], [4, 4], [2, 4]][seed % 3], length).tolist()
    symbols = random.integers(0, 4, (9, length)) % moduli
    symbols[8] = symbols[0]
    numbers = [
        int("".join(GRAY[m][s] for m, s in zip(moduli, row, strict=True)), 2) for row in symbols
    ]

    def as_numbers(words):
        return [int.from_bytes(row.astype(">u8").tobytes(), "big") for row in words]

    words = packed.pack(symbols, moduli)
    assert as_numbers(words) == numbers
    assert (packed.unpack(words, moduli) == symbols).all()
    known = sorted(set(numbers[:5]))
    assert as_numbers(packed.sorted_set(words)) == sorted(set(numbers))
    assert packed.find(packed.sorted_set(words[:5]), words).tolist() == [
        known.index(x) if x in known else -1 for x in numbers
    ]
