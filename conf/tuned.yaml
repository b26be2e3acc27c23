# The result of tune-algorithm-1.yaml, on other sizes and seeds, beside the paper's constants and two other methods.
name: tuned
problems:
  - family: wopp
    structure: [1, 2, 3]
    size: [20x20, 60x15, 150x6]
    target: [gaussian, planted]
solvers:
  - {eta: 0.55, kappa: 0.751, mu: 0.05, memory: 3}
  - theta: 1
  - method: [optst, lbfgs]
seeds: {from: 1, to: 10}
stop: {tolerance: 1e-6, max_iterations: 50000}
record: {traces: false, certificate: none}
