# For `tune`: which constants suit Algorithm 1? tuned.yaml judges the result on other sizes and seeds.
name: tune-algorithm-1
problems:
  - family: wopp
    structure: [1, 2, 3]
    size: [16x16, 30x6, 80x5]
    target: [gaussian, planted]
solvers:
  - theta: {uniform: [0.5, 1]}
    secant: [riemannian, euclidean]
    kappa: {uniform: [0.1, 0.95]}
    mu: {uniform: [0, 1]}
    memory: {integers: [0, 15]}
    eta: {uniform: [0, 1]}
    samples: 32
  - theta: 1                      # no sample lands on a bound
    kappa: {uniform: [0.1, 0.95]}
    mu: {uniform: [0, 1]}
    memory: {integers: [0, 15]}
    eta: {uniform: [0, 1]}
    samples: 64
seeds: {from: 101, to: 130}
stop: {max_iterations: 20000}
record: {traces: false, certificate: none}
