# Two objectives in Python, with a solver that leaves the manifold. The scripts need NumPy.
problems:
  - {family: script, script: brockett.py, size: 20x3}
  - {family: script, script: joint_diagonalisation.py, size: 8x4, options: {noise: 0.01}}
solvers:
  - method: [lbfgs, trust-region]
  - {method: script, script: landing.py, name: "Landing {step}", options: {step: 0.02}}
seeds: {from: 1, to: 10}
stop: {tolerance: 1e-5, max_iterations: 20000, max_seconds: 60}
