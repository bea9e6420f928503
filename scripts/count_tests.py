"""Sums the TAP results in a Meson test log, and fails if any test did."""

import json
import sys
from pathlib import Path


def main(log: Path) -> int:
    passed = failed = skipped = 0
    for line in log.read_text().splitlines():
        program = json.loads(line)
        lines = program.get("stdout", "").splitlines()
        good = [text for text in lines if text.startswith("ok ")]
        skips = sum("# SKIP" in text for text in good)
        bad = sum(text.startswith("not ok ") for text in lines)
        # A program that crashes, or runs no test, reports no failure itself.
        broke = program["result"] not in ("OK", "SKIP") or not good
        passed += len(good) - skips
        skipped += skips
        failed += max(bad, broke)

    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
