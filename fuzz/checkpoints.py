"""Fuzz the checkpoint reader: ``python -m fuzz.checkpoints -max_total_time=60``, with atheris installed.

It must refuse a file with ValueError and leave it as it is, or else cut it back to its sound records.
"""

import sys
import tempfile
from contextlib import closing
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["qforder.backends.checkpoint"]):
    from qforder.backends.checkpoint import KEY_BYTES, Checkpoint

D = -3299
HEADER = b"qforder sieve checkpoint 1 -3299\n"
KEY = bytes(range(KEY_BYTES))


def check(path: Path, data: bytes) -> None:
    for content in data, HEADER[:25] + data, HEADER + data:
        path.write_bytes(content)
        try:
            Checkpoint(path, D).close()
        except ValueError as error:
            if "name another file" not in str(error):
                raise
            assert not content.startswith(HEADER)
            assert path.read_bytes() == content
        else:
            kept = path.read_bytes()
            assert kept.startswith(HEADER)
            assert content.startswith(kept) or HEADER.startswith(content)

    # A sound record outlives whatever follows it.
    with closing(Checkpoint(path, D)) as checkpoint:
        checkpoint.save(KEY, 7, data)
    path.write_bytes(path.read_bytes() + data)
    with closing(Checkpoint(path, D)) as checkpoint:
        assert checkpoint.load(KEY, 7) == data


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        atheris.Setup(sys.argv, lambda data: check(Path(folder, "checkpoint"), data))
        atheris.Fuzz()
