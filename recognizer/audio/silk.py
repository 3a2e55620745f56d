"""WeChat's voice notes: packets of Skype's SILK codec, each after its length. FFmpeg does not read them."""

import io
import re

MAGIC = re.compile(rb"\x02?#!SILK_V3")
RATE = 24_000
PACKET_S = 0.02
MOST_BYTES = 10_000_000
"""Over ten minutes at the codec's highest rate."""
LONGEST_PACKET = 1250


def duration_s(data: bytes) -> float:
    """Raises ``ValueError`` unless the packets are whole."""
    at, packets = data.index(b"_V3") + 3, 0
    while at < len(data) and (length := int.from_bytes(data[at : at + 2], "little", signed=True)) != -1:
        at, packets = at + 2 + length, packets + 1
        if not 0 <= length <= LONGEST_PACKET or at > len(data):
            raise ValueError("A packet is cut short.")
    return packets * PACKET_S


def decode(data: bytes) -> bytes:
    """16-bit samples. The decoder is C that trusts its input, so call it in a process of its own."""
    import pysilk

    output = io.BytesIO()
    pysilk.decode(io.BytesIO(data), output, RATE)
    return output.getvalue()
