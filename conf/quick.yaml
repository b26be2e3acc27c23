# A first sweep: 1,728 small runs. With nine solvers, a class needs 11 seeds to be significant.
name: quick
problems:
  - family: wopp
    structure: [1, 2, 3]
    size: [20x4, 30x6]
    target: [gaussian, planted]
solvers:
  - method: projected-gradient
    theta: [0, 0.5, 1, "1/(k+9)", "k/(k+1)", adaptive]
  - method: [optst, cg-isometric, trust-region]
seeds: {from: 1, to: 16}
stop: {tolerance: 1e-6, max_iterations: 20000}
