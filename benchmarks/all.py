"""Runs every benchmark, each beside its peer. Exits 1 if one misses its target.

python benchmarks/all.py [DATA]
"""

import subprocess
import sys
from pathlib import Path

HERE = Path(__file__)
# Those that read public files, and where each expects them under DATA.
PUBLIC_DATA = {"dispatch_rts": "fleet", "solar_yield": "solar/nsrdb_psm3_tmy_phoenix.csv"}


def main(data: Path | None) -> int:
    outcomes = {}
    for script in sorted(set(HERE.parent.glob("*.py")) - {HERE}):
        print(f"\n== {script.stem}", flush=True)
        command = [sys.executable, str(script)]
        if needed := PUBLIC_DATA.get(script.stem):
            if data is None or not (data / needed).exists():
                outcomes[script.stem] = f"not run: it needs DATA/{needed}"
                continue
            command.append(str(data / needed))
        outcomes[script.stem] = "MISSED" if subprocess.run(command).returncode else "met"
    print("", *(f"{name:16} {outcome}" for name, outcome in outcomes.items()), sep="\n")
    return int("MISSED" in outcomes.values())


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else None))
