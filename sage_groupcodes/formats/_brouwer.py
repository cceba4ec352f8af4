"""The directives of A. E. Brouwer's files: ``$BASE``, ``$EXEC orbit``, ``$EXEC cycle``."""

import math
import random
import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..kernel.packed import Words, find, order, pack_bits, sorted_set, unpack_bits
from ..support.errors import LimitError
from ..support.progress import progress
from ._cells import Numbers
from ._headers import Line
from ._limits import MAX_PERMUTATIONS, check_size
from ._source import Source, excerpt

_BASE = re.compile(rb"(?i)\$BASE\s*=\s*(2|10|16)")
_CYCLE = re.compile(rb"(?i)\$EXEC\s+cycle((?:[\s,]+\d{1,9})*)")
_ORBIT = re.compile(rb"(?i)\$EXEC\s+orbit")


@dataclass
class Directives:
    """The base of the integers, and the group whose orbits make the code. ``line`` has $EXEC."""

    base: int | None = None
    line: int | None = None
    last_line: int = 0
    blocks: list[int] | None = None
    permutations: list[tuple[int, list[list[int]]]] = field(default_factory=list)

    def least_length(self) -> int:
        """The number of coordinates that the group needs."""
        points = (max(c) + 1 for _, cycles in self.permutations for c in cycles)
        return max(points, default=sum(self.blocks or []))


def _bare(text: bytes) -> bytes:
    return text.strip(b" \t,;\"'")


def _cycles(source: Source, number: int, text: bytes) -> list[list[int]]:
    parts = re.split(rb"[()]", text)
    marks = re.sub(rb"[^()]", b"", text)
    stray = b"".join(parts[0::2]).strip() or re.search(rb"[^\d\s,]|\d{8}", b" ".join(parts[1::2]))
    if stray or not marks or marks != b"()" * (len(marks) // 2):
        raise source.error(
            number, f"{excerpt(text)} is not a permutation in cycles, and no line '..' is above it"
        )
    cycles = [[int(point) for point in re.findall(rb"\d+", part)] for part in parts[1::2]]
    if len({point for cycle in cycles for point in cycle}) < sum(map(len, cycles)):
        raise source.error(number, "a point occurs twice in the permutation")
    return [cycle for cycle in cycles if cycle]


def take_directives(source: Source, lines: list[Line]) -> tuple[Directives, list[Line]]:
    """Read the directives among the first lines, and return the lines that are left."""
    found, left, remaining = Directives(), list[Line](), iter(lines)
    for number, raw in remaining:
        text = _bare(raw)
        if not re.match(rb"\$[A-Za-z]{3}", text):
            left.append((number, raw))
            continue
        found.last_line = number
        if (base := _BASE.fullmatch(text)) and found.base is None:
            found.base = int(base[1])
        elif (cycle := _CYCLE.fullmatch(text)) and found.line is None:
            found.line, found.blocks = number, [int(k) for k in re.findall(rb"\d+", cycle[1])]
            if 0 in found.blocks:
                raise source.error(number, "a block must have at least one coordinate")
        elif _ORBIT.fullmatch(text) and found.line is None:
            found.line = number
            for inner, line in remaining:
                if _bare(line) == b"..":
                    break
                found.permutations.append((inner, _cycles(source, inner, _bare(line))))
                if len(found.permutations) > MAX_PERMUTATIONS:
                    raise LimitError(
                        f"{source.name}: more than {MAX_PERMUTATIONS} permutations, the limit"
                    )
            else:
                raise source.error(number, "no line '..' ends the permutations")
        else:
            raise source.error(
                number,
                f"cannot follow {excerpt(text)}: a file may have one $BASE=2, 10 or 16, "
                "and one $EXEC orbit or $EXEC cycle",
            )
    check_size(source.name, 1, found.least_length())
    return found, left


def _generators(source: Source, directives: Directives, bits: int) -> list[Numbers]:
    """The permutations as arrays of places, counted from the left."""
    if directives.blocks is not None:
        blocks = directives.blocks or [bits]
        if sum(blocks) > bits:
            message = f"the blocks have {sum(blocks)} coordinates, but the words have {bits}"
            raise source.error(directives.line, message)
        if sum(blocks) < bits:
            message = f"the blocks leave out the last {bits - sum(blocks)} coordinates: kept fixed"
            source.note(directives.line, message)
        ends = np.cumsum(blocks)
        rotation = np.arange(bits)
        rotation[: ends[-1]] += 1
        rotation[ends - 1] = ends - blocks
        return [rotation]
    generators = []
    for line, cycles in directives.permutations:
        places = np.arange(bits)
        for cycle in cycles:
            if max(cycle) >= bits:
                message = f"there is no point {max(cycle)}: the words have points 0 to {bits - 1}"
                raise source.error(line, message)
            points = bits - 1 - np.array(cycle)  # point 0 is the rightmost
            places[points] = np.roll(points, 1)
        generators.append(places)
    return generators


def _action(places: Numbers) -> Callable[[Words], Words]:
    """The map of packed words that permutes their coordinates."""
    bits = len(places)

    def by_bits(words: Words) -> Words:
        step = max(1, 2**22 // bits)
        parts = (words[i : i + step] for i in range(0, len(words), step))
        return np.concatenate([pack_bits(unpack_bits(p, bits).take(places, axis=1)) for p in parts])

    def by_bytes(words: Words) -> Words:
        if len(words) < 4096:
            return by_bits(words)
        octets = words.astype("<u8").view(np.uint8)
        images = np.zeros(len(words), dtype=np.uint64)
        for k in range(-(-bits // 8)):
            table = by_bits(np.arange(256, dtype=np.uint64)[:, None] << np.uint64(8 * k))[:, 0]
            images |= table[octets[:, k]]
        return images[:, None]

    return by_bytes if bits <= 64 else by_bits


def _period(places: Numbers, word: Words) -> int:
    """The size of a word's orbit under one permutation."""
    bits, images = unpack_bits(word, len(places))[0].tobytes(), places.tolist()
    seen, period = bytearray(len(images)), 1
    for point in range(len(images)):
        around = bytearray()
        while not seen[point]:
            seen[point] = 1
            around.append(bits[point])
            point = images[point]
        if around:
            period = math.lcm(period, (around + around).index(around, 1))
    return period


def orbits(source: Source, directives: Directives, seeds: Words, bits: int) -> Words:
    """The sorted union of the orbits of the sorted seeds."""
    generators = _generators(source, directives, bits)
    for places in generators[:2]:
        check_size(source.name, _period(places, seeds[-1:]), bits)
    # A search by the generators alone may take a round for each word. With a random element of the
    # group in each round, the words found grow geometrically, and so a limit is soon met or not.
    mixed, choose = [*generators, *generators, np.arange(bits)], random.Random(0)
    words = frontier = seeds
    with progress(f"orbits in {source.name}", unit=" words") as bar:
        while len(frontier) and generators:
            for _ in range(30):
                i, j = choose.sample(range(len(mixed)), 2)
                mixed[i] = mixed[i][mixed[j]]
            found: list[Words] = [frontier[:0]]
            for places in [mixed[i], *generators]:
                images = sorted_set(_action(places)(frontier))
                found.append(images[find(words, images) < 0])
                if len(found[-1]):
                    check_size(source.name, len(words) + len(found[-1]), bits)
                    words = _merged(np.concatenate([words, found[-1]]))
                    bar.update(len(found[-1]))
            frontier = np.concatenate(found)
    return words


def _merged(words: Words) -> Words:
    """Sort two sorted runs, which a stable sort does in linear time."""
    if words.shape[1] == 1:
        words[:, 0].sort(kind="stable")
        return words
    return words[order(words)]
