# A solver of your own beside a built-in one. The script needs Python with NumPy.
problems:
  - {family: wopp, structure: 1, size: 30x5}
solvers:
  - method: projected-gradient
  - {method: script, script: gradient_descent.py, options: {step: [0.001, 0.002]}}
seeds: {from: 1, to: 10}
stop: {max_iterations: 5000, max_seconds: 60}
