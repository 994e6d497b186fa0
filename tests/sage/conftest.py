"""Without Sage these tests are not collected, unless QFORDER_REQUIRE_SAGE makes its absence an error."""

import os
from importlib.util import find_spec

if os.environ.get("QFORDER_REQUIRE_SAGE") or find_spec("sage"):
    from qforder.interop.sage import start

    start()
else:
    collect_ignore_glob = ["test_*.py"]
