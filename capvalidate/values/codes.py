"""Checksums, BCH codes and majority votes."""

from collections.abc import Sequence
from functools import cache, reduce
from operator import getitem, xor
from typing import NamedTuple

_SIXTEEN_BYTES = 2**128 - 1


def xor_rotate_16(text: str) -> int:
    """XOR each character into 16 bits, rotating them left by one after each."""
    characters, folded = int.from_bytes(text.encode("latin-1", "replace")), 0
    while characters:  # characters 16 apart end up rotated alike, so they can be combined first
        folded ^= characters & _SIXTEEN_BYTES
        characters >>= 128
    value = 0
    for byte in folded.to_bytes(16):
        value = (value ^ byte) * 2
    return value & 0xFFFF ^ value >> 16  # what was shifted out at the top comes round to the bottom


def bch_remainder(data: int, generator: int) -> int:
    """The check bits for `data`: its polynomial over GF(2), shifted up and divided by the generator."""
    size = (data.bit_length() + 7) // 8
    return reduce(xor, map(getitem, _byte_remainders(generator, size), data.to_bytes(size, "little")), 0)


@cache
def _byte_remainders(generator: int, size: int) -> list[list[int]]:
    """The remainder of each value of each byte. That of a whole number is their XOR."""
    remainder, tables = 1 << generator.bit_length() - 1, []
    for _ in range(size):
        table = [0]
        for _ in range(8):
            remainder = min(remainder, remainder ^ generator)
            table += [each ^ remainder for each in table]
            remainder <<= 1
        tables.append(table)
    return tables


class Vote(NamedTuple):
    text: str
    #: Bit positions on which the copies disagreed, plus one for each byte in which a top bit was set.
    corrected_bits: int
    #: Positions for which all three copies were there.
    voted_bytes: int


def vote(copies: Sequence[str], length: int | None = None) -> Vote:
    """Each 7-bit character by majority of three copies. Where only two reach, they must agree or the text ends."""
    characters: list[str] = []
    corrected = voted = 0
    for position in range(max(map(len, copies)) if length is None else length):
        raw = [ord(copy[position]) for copy in copies if position < len(copy)]
        codes = [code & 0x7F for code in raw]
        if len(codes) == 3:
            a, b, c = codes
            characters.append(chr(a & b | a & c | b & c))
            corrected += ((a ^ b) | (a ^ c)).bit_count()
            voted += 1
        elif len(codes) == 2 and codes[0] == codes[1]:
            characters.append(chr(codes[0]))
        else:
            break
        corrected += raw != codes
    return Vote("".join(characters), corrected, voted)
