# Two of Pymanopt's optimisers beside the built-in methods. The scripts' Python needs pymanopt.
# The built-in trust-region has a preconditioner, and Pymanopt's is given none.
problems:
  - {family: wopp, structure: [1, 2], size: 30x5}
solvers:
  - method: [projected-gradient, optst, trust-region]
  - method: script
    script: pymanopt_adapter.py
    options: {optimizer: [TrustRegions, ConjugateGradient]}
seeds: {from: 1, to: 10}
stop: {tolerance: 1e-4, max_iterations: 5000, max_seconds: 60}
