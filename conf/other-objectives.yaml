# The local methods on two objectives that are not least-squares problems.
name: other-objectives
problems:
  - {family: kohn-sham, size: [50x4, 100x10], alpha: [0.1, 1]}
  - {family: heterogeneous-quadratics, size: [50x3, 200x5], noise: 0.1}
solvers:
  - theta: [0.5, 1]
  - method: [optst, cg-isometric, lbfgs, trust-region]
seeds: {from: 1, to: 12}
stop: {tolerance: 1e-6, max_iterations: 10000}
