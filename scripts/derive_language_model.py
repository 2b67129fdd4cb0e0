#!/usr/bin/python3
"""Derives assets/language/english.ngrams from the US English trigram model of CMU Sphinx.

    apt-get install pocketsphinx-en-us libsphinxbase3 python3-numpy
    scripts/derive_language_model.py

Drops the n-grams that tell least beyond backing off, and rounds the rest. The table is gzipped, and holds:

- "PhaseBci n-grams", then as 32-bit integers the format (1), the number of levels and the bytes of the vocabulary
- the vocabulary, sorted, in UTF-8 with a line feed between words, and a weight for each word
- for each further level: how many n-grams continue each one of the level before; the back-off weights of that level; each
  n-gram's last word, less that of the one before it in its context; and each n-gram's weight

A weight is a signed byte, the logarithm in quarters of a bit. Other numbers take 7 bits a byte, the lowest first.
"""

import argparse
import ctypes
import gzip
import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np

SOURCE = Path("/usr/share/pocketsphinx/model/en-us/en-us.lm.bin")
TABLE = Path(__file__).parent.parent / "assets/language/english.ngrams"
SPHINX_LOG_BASE = 1.0001
STEPS_PER_BIT = 4
LEAST_GAIN_NATS = 5e-8


@dataclass
class Level:
    """The n-grams of one length, in the order of their words."""

    words: np.ndarray  # a row of word numbers for each
    chances: np.ndarray
    backoffs: np.ndarray

    def where(self, chosen: np.ndarray) -> "Level":
        return Level(self.words[chosen], self.chances[chosen], self.backoffs[chosen])

    def find(self, words: np.ndarray) -> np.ndarray:
        """The row of each of these n-grams; -1 where it is not listed."""
        own, wanted = keys(self.words), keys(words)
        rows = np.minimum(np.searchsorted(own, wanted), len(own) - 1)
        return np.where(own[rows] == wanted, rows, -1)


def keys(words: np.ndarray) -> np.ndarray:
    return words @ (1 << 20 * np.arange(words.shape[1] - 1, -1, -1))


def chances_of(levels: list[Level], words: np.ndarray) -> np.ndarray:
    """The probability of each row's last word after its others, with backing off."""
    order = words.shape[1]
    rows = levels[order - 1].find(words)
    if order == 1:
        return levels[0].chances[rows]
    contexts = levels[order - 2].find(words[:, :-1])
    backoffs = np.where(contexts >= 0, levels[order - 2].backoffs[contexts], 1)
    return np.where(rows >= 0, levels[order - 1].chances[rows], backoffs * chances_of(levels, words[:, 1:]))


def unpack(data: bytes, start: int, rows: int, widths: list[int]) -> tuple[list[np.ndarray], int]:
    """The columns of a table of packed bits, and where it ends."""
    anywhere: np.ndarray = np.ndarray((len(data) - start - 7,), "<u8", data, start, (1,))
    columns = []
    for column, width in enumerate(widths):
        bits = np.arange(rows) * sum(widths) + sum(widths[:column])
        columns.append((anywhere[bits // 8] >> (bits % 8).astype(np.uint64)).astype(np.int64) & (1 << width) - 1)
    return columns, start + (rows * sum(widths) + 7) // 8 + 8


def read_sphinx(path: Path) -> tuple[list[str], list[Level]]:
    """Sphinx keeps a tree that leads from each word back through its history. Its own tools cannot list this one."""
    data = path.read_bytes()
    magic, order, count1, count2, count3, _ = struct.unpack_from("<19sB4I", data)
    if (magic, order) != (b"Trie Language Model", 3):
        raise SystemExit(f"{path} is no trigram model of Sphinx. Install pocketsphinx-en-us.")
    bins = SPHINX_LOG_BASE ** np.frombuffer(data, "<f4", 3 << 16, 36).astype(float).reshape(3, -1)
    start = 36 + 4 * bins.size
    ones = np.frombuffer(data, [("chance", "<f4"), ("backoff", "<f4"), ("next", "<u4")], count1 + 1, start)
    word_bits = count1.bit_length()
    twos, start = unpack(data, start + ones.nbytes, count2 + 1, [word_bits, 16, 16, count3.bit_length()])
    threes, start = unpack(data, start, count3 + 1, [word_bits, 16])
    vocabulary = data[start + 4:].decode().split("\0")[:count1]

    last = np.repeat(np.arange(count1), np.diff(ones["next"].astype(int)))
    pairs = np.column_stack([twos[0][:len(last)], last])
    ends = np.repeat(np.arange(len(pairs)), np.diff(twos[3][:len(pairs) + 1]))
    triples = np.column_stack([threes[0][:len(ends)], pairs[ends]])
    levels = [
        Level(np.arange(count1)[:, None], *(SPHINX_LOG_BASE ** ones[name][:-1].astype(float) for name in ("chance", "backoff"))),
        Level(pairs, bins[0][twos[2][:len(pairs)]], bins[1][twos[1][:len(pairs)]]),
        Level(triples, bins[2][threes[1][:len(triples)]], np.ones(len(triples))),
    ]
    ranks = np.argsort(np.argsort(vocabulary))
    for level in levels:
        level.words = ranks[level.words]
    return sorted(vocabulary), [level.where(np.argsort(keys(level.words))) for level in levels]


def check_against_sphinx(path: Path, vocabulary: list[str], levels: list[Level]) -> None:
    """Asks libsphinxbase for listed and unlisted trigrams, so that a misread file cannot pass."""
    sphinx = ctypes.CDLL("libsphinxbase.so.3")
    sphinx.err_set_logfp(None)
    sphinx.logmath_init.restype = sphinx.ngram_model_read.restype = ctypes.c_void_p
    logs = ctypes.c_void_p(sphinx.logmath_init(ctypes.c_double(SPHINX_LOG_BASE), 0, 0))
    model = ctypes.c_void_p(sphinx.ngram_model_read(None, bytes(path), 0, logs))
    listed = levels[2].words[::997]
    asked = np.vstack([listed, listed[:, [1, 0, 2]]])
    theirs = [sphinx.ngram_probv(model, *(vocabulary[word].encode() for word in row[::-1]), None) for row in asked]
    agreeing = np.isclose(chances_of(levels, asked), SPHINX_LOG_BASE ** np.array(theirs, float), rtol=0.01)
    print(f"libsphinxbase agrees on {agreeing.sum()} of {len(asked)} trigrams")
    if agreeing.mean() < 0.999:
        raise SystemExit(f"{path} was misread.")


def prune(vocabulary: list[str], levels: list[Level], least_gain: float) -> list[Level]:
    """Keeps the n-grams that are worth their room, and gives what the others held to backing off."""
    ones, twos, threes = levels
    threes = threes.where(twos.find(threes.words[:, :2]) >= 0)
    how_often = ones.chances.copy()
    how_often[vocabulary.index("<s>")] = how_often[vocabulary.index("</s>")]

    def gains(level: Level, context_chances: np.ndarray) -> np.ndarray:
        shorter = levels[level.words.shape[1] - 2]
        without = shorter.backoffs[shorter.find(level.words[:, :-1])] * chances_of(levels, level.words[:, 1:])
        return context_chances * (level.chances * np.log(level.chances / without) - level.chances + without)

    threes = threes.where(gains(threes, how_often[threes.words[:, 0]] * chances_of(levels, threes.words[:, :2])) > least_gain)
    worthy = gains(twos, how_often[twos.words[:, 0]]) > least_gain
    worthy[twos.find(threes.words[:, :2])] = True
    kept = [ones, twos.where(worthy), threes]
    for shorter, longer in zip(kept, kept[1:]):
        contexts = shorter.find(longer.words[:, :-1])
        left, left_below = (
            np.maximum(1 - np.bincount(contexts, chances, len(shorter.words)), 1e-4)
            for chances in (longer.chances, chances_of(kept, longer.words[:, 1:])))
        shorter.backoffs = left / left_below
    return kept


def varints(numbers: np.ndarray) -> bytes:
    parts = numbers[:, None] >> np.array([0, 7, 14, 21])
    used = np.column_stack([np.ones(len(numbers), bool), parts[:, 1:] > 0])
    return (parts & 127 | (parts > 127) << 7)[used].astype(np.uint8).tobytes()


def steps(chances: np.ndarray) -> bytes:
    return np.clip(np.round(STEPS_PER_BIT * np.log2(np.maximum(chances, 1e-30))), -128, 127).astype(np.int8).tobytes()


def encode(vocabulary: list[str], levels: list[Level]) -> bytes:
    words = "\n".join(vocabulary).encode()
    parts = [b"PhaseBci n-grams", struct.pack("<3i", 1, len(levels), len(words)), words, steps(levels[0].chances)]
    for shorter, longer in zip(levels, levels[1:]):
        contexts = shorter.find(longer.words[:, :-1])
        counts = np.bincount(contexts, minlength=len(shorter.words))
        last = longer.words[:, -1]
        gaps = np.where(np.diff(contexts, prepend=-1) == 0, np.diff(last, prepend=0), last)
        parts += [varints(counts), steps(shorter.backoffs), varints(gaps), steps(longer.chances)]
    return gzip.compress(b"".join(parts), mtime=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--source", type=Path, default=SOURCE)
    parser.add_argument("--out", type=Path, default=TABLE)
    arguments = parser.parse_args()
    vocabulary, levels = read_sphinx(arguments.source)
    check_against_sphinx(arguments.source, vocabulary, levels)
    levels = prune(vocabulary, levels, LEAST_GAIN_NATS)
    size = arguments.out.write_bytes(encode(vocabulary, levels))
    print(f"{arguments.out}: {' + '.join(str(len(level.words)) for level in levels)} n-grams in {size} bytes")


if __name__ == "__main__":
    main()
