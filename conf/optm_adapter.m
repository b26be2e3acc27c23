function X = optm_adapter(problem, options)
% Runs OptM's OptStiefelGBB as a `method: script`. OptM's folder must be on OCTAVE_PATH.
% Each option, such as retr or gamma, goes to OptM.
  if ~exist('OptStiefelGBB', 'file')
    error('procrustes:missing', 'OptStiefelGBB was not found; put OptM on OCTAVE_PATH');
  end
  % OptM's gradient norm is the sweep's, and its other reasons to stop are turned off.
  settings = struct('gtol', problem.tolerance, 'xtol', 0, 'ftol', 0, 'mxitr', problem.max_iterations);
  for name = fieldnames(options)'
    settings.(name{1}) = options.(name{1});
  end
  X = OptStiefelGBB(problem.x0, @(X) evaluate(problem, X), settings);
end

function [f, G] = evaluate(problem, X)
% OptM has no callback, so each trial point of its line search counts as an iteration.
  [f, G] = problem.evaluate(X);
  if any(X(:) ~= reshape(problem.x0, [], 1))
    problem.iterate(X);
  end
end
