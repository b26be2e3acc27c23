# The default sweep of minima.py: auto on the hard problems of the paper's Table 2.
name: minima
problems:
  - {family: wopp, structure: 2, size: [100x50, 100x100]}
  - {family: wopp, structure: 3, size: [300x20, 1000x100]}
solvers:
  - method: auto
seeds: {from: 1, to: 20}
stop: {tolerance: 1e-6}
