"""Prints the iterations a second of a plain NumPy loop of Leclaire and Rabin's Algorithm 2, with two layers.

It is given its clusters, and has its random numbers and the squared norms ready before the clock starts.
"""
import sys
import time

try:
    import numpy as np
except ImportError:
    print("NaN")
    sys.exit()


class Cluster:
    def __init__(self, sites, masses):
        self.sites = sites
        self.norms = (sites**2).sum(axis=1)
        self.shares = masses / masses.sum()
        self.current = np.zeros(len(sites))
        self.average = np.zeros(len(sites))
        self.visits = 0

    def visit(self, x):
        winner = np.argmin(self.norms - 2 * (self.sites @ x) - self.current)
        self.visits += 1
        step = self.visits**-0.5
        self.current += step * self.shares
        self.current[winner] -= step
        self.average += (self.current - self.average) / self.visits
        return winner


folder, iterations = sys.argv[1], int(sys.argv[2])
leaves, sizes, weights, means, factors = (
    np.load(f"{folder}/{name}.npy") for name in ("leaves", "sizes", "weights", "means", "factors"))
dimension = leaves.shape[1]
factors = factors.reshape(-1, dimension, dimension)
members = np.split(leaves, np.cumsum(sizes.astype(int))[:-1])
root = Cluster(np.array([sites.mean(axis=0) for sites in members]), sizes)
clusters = [Cluster(sites, np.ones(len(sites))) for sites in members]

rng = np.random.default_rng(0)
components = rng.choice(len(weights), iterations, p=weights / weights.sum())
noises = rng.standard_normal((iterations, dimension), dtype=np.float32)

start = time.perf_counter()
for k, z in zip(components, noises):
    x = means[k] + factors[k] @ z
    clusters[root.visit(x)].visit(x)
print(iterations / (time.perf_counter() - start))
