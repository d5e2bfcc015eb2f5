"""The San Rafael memorandum, HTML and PDF included, against plain papermill on the same notebooks.

python tests/bench/memorandum.py
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from relave.paths import NOTEBOOKS

BIN = Path(sys.executable).parent


def seconds(*command):
    start = time.perf_counter()
    subprocess.run([str(part) for part in command], check=True, capture_output=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as out:
        run = (BIN / "relave", "run", "san-rafael", "--out", out)
        seconds(*run)  # fills the caches: fonts, and the compiled surge loop
        used = json.loads(Path(out, "results.json").read_text(encoding="utf-8"))["chapters"]
        paths = [path for path in sorted(NOTEBOOKS.glob("*.ipynb")) if path.stem.partition("_")[2] in used]
        ours, plain = [], 0.0
        for number, path in enumerate(paths):
            if number % 3 == 1:  # in turns, so that a machine whose speed drifts slows both alike
                ours.append(seconds(*run))
            plain += seconds(BIN / "papermill", path, Path(out, "plain.ipynb"), "-p", "case", "san-rafael")
    median = statistics.median(ours)
    print(f"relave run: {median:.1f} s")
    print(f"papermill, the {len(paths)} notebooks with data: {plain:.1f} s, ratio {median / plain:.3f}")
