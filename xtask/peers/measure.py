"""Measurements for `cargo xtask bench`. Each prints one number.

python measure.py difference OURS.h5 PEER   the largest difference, over the largest density
python measure.py wofz POINTS VALUES        seconds for SciPy's w on a file of complex numbers
python measure.py memory COMMAND...         a command's peak resident memory in bytes
"""

import resource
import subprocess
import sys
import time
from pathlib import Path


def difference(ours: str, peer: str) -> float:
    import h5py
    import numpy as np

    dedalus = Path(peer).is_dir()
    with h5py.File(ours) as a, h5py.File(next(Path(peer).glob("*.h5")) if dedalus else peer) as b:
        if dedalus:
            fields = {name: b["tasks"][name] for name in ("density", "temperature")}
            fields |= {f"velocity_{c}": b["tasks/velocity"][:, n] for n, c in enumerate("zyx")}
        else:
            fields = dict(b)
        times = range(len(a["time"]))
        errors = [abs(a[name][t] - field[t]).max() for name, field in fields.items() for t in times]
        return float(np.max(errors) / abs(a["density"][0]).max())


def wofz(points: str, values: str) -> float:
    import numpy as np
    import scipy.special

    z = np.fromfile(points, complex)
    w = z.copy()
    began = time.perf_counter()
    scipy.special.wofz(z, out=w)
    seconds = time.perf_counter() - began
    w.tofile(values)
    return seconds


def memory(command: list[str]) -> float:
    # A child starts with its parent's peak, which is why this file imports NumPy late.
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["difference", ours, peer]:
            print(difference(ours, peer))
        case ["wofz", points, values]:
            print(wofz(points, values))
        case ["memory", *command]:
            print(memory(command))
        case _:
            sys.exit(__doc__)
