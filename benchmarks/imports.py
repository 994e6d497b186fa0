"""The time to import qforder, beside NumPy, each in a new process with its bytecode cached."""

import os
import statistics
import subprocess
import sys

TIMED = "import time; start = time.perf_counter(); {}; print(time.perf_counter() - start)"
STATEMENTS = ("import numpy", "import qforder", "from qforder import QuadraticOrder")


def main():
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    for statement in STATEMENTS:
        command = [sys.executable, "-c", TIMED.format(statement)]
        runs = [float(subprocess.check_output(command, env=environment)) for _ in range(22)]
        print(f"{statement:<40} {statistics.median(runs[1:]) * 1e3:6.1f} ms")


if __name__ == "__main__":
    main()
