# The default sweep of minima.py: auto on the hard problems of the paper's Table 2. The largest,
# Structure 3 at 1000x100, is left out because 0.1.0 takes minutes for each run of it.
name: minima
problems:
  - {family: wopp, structure: 2, size: [100x50, 100x100]}
  - {family: wopp, structure: 3, size: 300x20}
solvers:
  - method: auto
seeds: {from: 1, to: 40}
stop: {tolerance: 1e-6}
