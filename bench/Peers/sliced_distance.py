"""Prints POT's seconds and sliced distance for FIRST.npy SECOND.npy DIRECTIONS.npy, or an empty line without POT."""
import sys
import time

try:
    import numpy as np
    import ot
except ImportError:
    print()
    sys.exit()

# In float32, POT's running sums of weights lose the digits that are compared.
first, second, directions = (np.load(name).astype(np.float64) for name in sys.argv[1:])
start = time.perf_counter()
# Some releases divide by n_projections even when they are given the directions.
distance = ot.sliced_wasserstein_distance(first, second, n_projections=len(directions), projections=directions.T)
print(time.perf_counter() - start, distance)
