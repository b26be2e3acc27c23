# OptM and Manopt beside the built-in methods. The scripts need Octave, with both on its path:
#   export OCTAVE_PATH=$HOME/OptM:$(octave-cli --eval "disp(genpath('$HOME/manopt/manopt'))")
problems:
  - {family: wopp, structure: [1, 2], size: 20x4}
solvers:
  - method: [projected-gradient, optst, lbfgs]
  - {method: trust-region, preconditioner: [true, false]}
  - {method: script, script: optm_adapter.m, name: "OptM retr={retr}", options: {retr: [0, 1]}}
  - method: script
    script: manopt_adapter.m
    name: "Manopt {solver}"
    options: {solver: [trustregions, rlbfgs]}
seeds: {from: 1, to: 5}
stop: {tolerance: 1e-4, max_iterations: 5000, max_seconds: 60}
