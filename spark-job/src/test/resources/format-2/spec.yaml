name: format-2
problems:
  - {family: wopp, structure: 2, size: 6x2}
  - {family: laplacian, size: 5}
  - {family: kohn-sham, size: 6x2, alpha: 0.5}
solvers:
  - theta: "1/(k+9)"
  - method: [lbfgs, trust-region]
seeds: [1, 2]
stop: {max_iterations: 5}
record: {traces: true, solutions: true, certificate: strong}
