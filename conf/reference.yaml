# Every key of a sweep file, with its default where it has one. This file runs as it stands.
#
# Any value under problems, solvers, seeds and stop may be a list or a range, which makes it an
# axis. An entry is the product of its axes, and the sweep is problems × solvers × seeds.

name: reference                   # results go to results/<name>; default: this file's name

problems:
  - family: wopp                  # A = PSRᵀ, C = QΛQᵀ
    structure: [1, 2, 3]          # the law of S
    size: 30x6                    # m x n
    target: gaussian              # or planted, for F* = 0
  - family: laplacian             # xᵀLx on the sphere
    size: {from: 50, to: 100, step: 50}
  - family: scaled-identity       # A = I/√n
    size: 100x10
  # These two have no A, B and C, so they do not go with auto, below:
  # - family: kohn-sham
  #   size: 100x10
  #   alpha: 1                    # the weight of the Hartree term
  # - family: heterogeneous-quadratics
  #   size: 200x5
  #   noise: 0.1
  - family: files                 # your own; the seed picks X0
    a: example/A.csv              # relative to this file, or a Hadoop URI
    b: example/B.csv              # default: zero
    c: example/C.csv              # default: the identity
    columns: 3                    # n; needed only without b and c
    encoding: auto                # these settle ambiguous text files; a=yes,c=no names files
    delimiter: auto               # comma, semicolon, tab, pipe or space
    decimal: auto                 # point or comma
    header: auto                  # yes or no
    row_labels: auto              # yes or no
    # comments: auto              # yes or no: whether # and % start comment lines
    # select: a=x,y,b=2-3         # the columns to read, by name or number
    # match: auto                 # labels, position or a column: how the rows of a and b pair up
    # drop: 'elm,fir'             # rows to leave out, by label or number
    # transpose: yes              # the file has a point in each column
    # pad: true                   # give the narrower of a and b zero columns; default: false
    # center: true                # centre a and b first; default: false
    # weights: w.csv              # one for each row; default: ones
  # - family: class               # your own objective; see docs/extending.md
  #   class: org.example.MyProblem  # an ObjectiveFactory, from --jars
  #   size: 50x4
  #   options: {shift: [0, 1]}
  # - family: script              # your own objective, in Python (.py) or Octave (.m)
  #   script: brockett.py         # options and revision are as for a solver
  #   size: 50x4
  #   check_gradient: true        # false for an F that is not smooth

solvers:                          # default: one projected-gradient
  - method: projected-gradient    # the paper's Algorithm 1
    theta: 1                      # a formula in k with values in [0, 1], or adaptive
    secant: riemannian            # or euclidean, as the paper prints it
    slope: curve                  # or printed
    start: random                 # or least-squares; every method has this key
    eta: 0.85                     # Zhang–Hager memory; 0 is Armijo's rule
    delta: 0.2                    # shrinks a rejected step
    rho: 1e-4                     # sufficient decrease
    kappa: 0.8                    # when to take the shortest recent step
    mu: (k+1)/(k+2)               # weight in the step formula
    memory: 9                     # earlier steps to compare with
    min_step: 1e-15
    max_step: 1e15
    initial_step: 1e-3
    max_trials: 60                # of one line search
  - theta: {uniform: [0.5, 1]}    # or log_uniform, or integers
    initial_step: {from: 1e-4, to: 1e-2, factor: 10}
    samples: 2                    # points of the sampled keys
  - theta: adaptive
    max_stretch: 0.5              # θ is 1 while α‖Λ‖ is larger
    max_rate: 0.9                 # θ is 1 if ‖g‖ shrinks by less than this factor an iteration
  - method: optst                 # Wen and Yin
    retraction: cayley            # or qr
    eta: 0.85
    delta: 0.1
    rho: 1e-4
    min_step: 1e-20
    max_step: 1e20
    initial_step: 1e-3
    max_trials: 5                 # the last is taken regardless
  - method: [cg-differentiated, cg-isometric]   # Zhu's Algor.1a and 1b
    delta: 0.2
    rho: 1e-4
    min_step: 1e-20
    max_step: 1
    initial_step: 1e-3
    max_trials: 5                 # the last is taken regardless
  - method: manton
    initial_step: 1
    max_trials: 200               # doublings, or halvings, of one step
  - method: lbfgs
    memory: 10                    # pairs kept
    delta: 0.5
    rho: 1e-4
    max_trials: 60
  - method: trust-region
    max_inner_iterations: 1000    # Hessian products for one step
    preconditioner: true          # false lets it see only F, G and the Hessian
    name: "TR {max_inner_iterations}"   # any entry may have one; default: its label
  - method: auto                  # searches for the global minimum
    max_inner_iterations: 1000
    restarts: 30                  # after its own starts, while nothing is proven
    rotation: false               # true keeps a square X at determinant +1
  # - method: script              # your own solver, in Python (.py) or Octave (.m)
  #   script: gradient_descent.py # relative to this file, or a Hadoop URI
  #   options: {step: [0.001, 0.002]}   # each is an axis
  #   revision: 2                 # change it to run again, as after a library's upgrade
  # - method: class
  #   class: org.example.MySolver # a UserSolver, from --jars
  #   code_hash: 0123456789abcdef0123456789abcdef   # stored specs give it; any other version is refused

seeds: 1

stop:                             # a solver entry may set these for itself
  tolerance: 1e-6                 # on ‖G − XGᵀX‖
  # relative_tolerance: 1e-9   # times the data's own scale of the gradient; replaces the default above
  feasibility_tolerance: 1e-9     # on ‖XᵀX − I‖
  max_iterations: 50000
  max_seconds: none

record:
  traces: true
  solutions: false
  certificate: basic              # or strong, once for each instance; or none
