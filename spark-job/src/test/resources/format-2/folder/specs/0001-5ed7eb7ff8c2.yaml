name: format-2
problems:
- {family: wopp, size: 6x2, structure: 2, target: gaussian}
- {family: laplacian, size: 5}
- {family: kohn-sham, alpha: 0.5, size: 6x2}
solvers:
- {method: projected-gradient, theta: 1/(k+9), secant: riemannian, slope: curve, start: random, tolerance: 1e-6, max_iterations: 5, max_seconds: none, eta: 0.85, delta: 0.2, rho: 1e-4, kappa: 0.8, mu: (k+1)/(k+2), memory: 9, min_step: 1e-15, max_step: 1e15, initial_step: 0.001, max_trials: 60}
- {method: lbfgs, start: random, tolerance: 1e-6, max_iterations: 5, max_seconds: none, delta: 0.5, rho: 1e-4, memory: 10, max_trials: 60}
- {method: trust-region, start: random, tolerance: 1e-6, max_iterations: 5, max_seconds: none, max_inner_iterations: 1000}
seeds: [1, 2]
record: {traces: true, solutions: true, certificate: strong}
