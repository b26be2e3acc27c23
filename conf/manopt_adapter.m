function X = manopt_adapter(problem, options)
% Runs one of Manopt's solvers as a `method: script`. Manopt's folders must be on OCTAVE_PATH.
% The option `solver` names it, such as trustregions or rlbfgs, and any other goes to it.
  if ~exist('stiefelfactory', 'file')
    error('procrustes:missing', 'Manopt was not found; put its folders on OCTAVE_PATH');
  end
  task.M = stiefelfactory(size(problem.x0, 1), size(problem.x0, 2));
  task.cost = @(X, store) recall(problem, X, store, 'f');
  task.egrad = @(X, store) recall(problem, X, store, 'G');
  task.ehess = @(X, Z) problem.hessian(X, Z);
  % The sweep holds the budgets, and its gradient norm is not Manopt's.
  settings = struct('solver', 'trustregions', 'maxiter', problem.max_iterations, ...
    'tolgradnorm', 0, 'minstepsize', 0, 'verbosity', 0);
  settings.statsfun = @(~, X, stats, store) observe(problem, X, stats, store);
  settings.stopfun = @(~, ~, info, last) info(last).residual <= problem.tolerance;
  for name = fieldnames(options)'
    settings.(name{1}) = options.(name{1});
  end
  X = feval(settings.solver, task, problem.x0, rmfield(settings, 'solver'));
end

function [value, store] = recall(problem, X, store, name)
% Manopt asks for F and G apart. Its store for X makes that one evaluation.
  if ~isfield(store, 'G')
    [store.f, store.G] = problem.evaluate(X);
  end
  value = store.(name);
end

function stats = observe(problem, X, stats, store)
  G = recall(problem, X, store, 'G');
  stats.residual = norm(G - X * (G' * X), 'fro');
  if stats.iter > 0
    problem.iterate(X);
  end
end
