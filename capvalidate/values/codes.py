"""Checksums, BCH codes and majority votes."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple


def xor_rotate_16(text: str) -> int:
    """XOR each character into 16 bits, rotating them left by one after each."""
    value = 0
    for byte in text.encode("latin-1", "replace"):
        value = (value ^ byte) << 1
    while value > 0xFFFF:  # what was shifted out at the top comes round to the bottom
        value = (value & 0xFFFF) ^ (value >> 16)
    return value


def bch_remainder(data: int, generator: int) -> int:
    """The check bits for `data`: its polynomial over GF(2), shifted up and divided by the generator."""
    width = generator.bit_length() - 1
    table, mask = _byte_remainders(generator), (1 << width) - 1
    remainder = 0
    for byte in data.to_bytes((data.bit_length() + 7) // 8):
        remainder = (remainder << 8 & mask) ^ table[remainder >> (width - 8) ^ byte]
    return remainder


@cache
def _byte_remainders(generator: int) -> list[int]:
    table = []
    for byte in range(256):
        value = byte << (generator.bit_length() - 1)
        while value.bit_length() >= generator.bit_length():
            value ^= generator << (value.bit_length() - generator.bit_length())
        table.append(value)
    return table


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
