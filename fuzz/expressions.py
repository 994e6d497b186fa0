"""Fuzz the integer parser: ``python -m fuzz.expressions -max_total_time=60``, with atheris installed.

It may only raise ValueError or LimitError, and what it accepts must have the value that Python gives.
"""

import re
import sys

import atheris

with atheris.instrument_imports(include=["qforder.cli.expressions"]):
    from qforder import LimitError, set_options
    from qforder.cli.expressions import TO_ASCII, parse_integer

ALPHABET = "0123456789+-*^() _.e−×"


def check(data: bytes) -> None:
    for text in data.decode(errors="replace"), "".join(ALPHABET[byte % len(ALPHABET)] for byte in data):
        try:
            value = parse_integer(text)
        except (ValueError, LimitError) as error:
            if not re.fullmatch(".*(is not an integer|is past the limit).*", str(error)):
                raise
            continue
        python = " ".join(text.translate(TO_ASCII).replace("^", "**").split())
        python = re.sub(r"[0-9_]+", lambda digits: str(int(digits[0])), python)
        assert re.fullmatch(r"[-+*() 0-9]+", python)
        assert value == eval(python)


if __name__ == "__main__":
    set_options(limits={"input_digits": 2000})
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
