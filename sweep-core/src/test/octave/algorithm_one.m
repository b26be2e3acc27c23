function X = algorithm_one(problem, options)
% The paper's Algorithm 1 as a user's function, with the defaults of projected-gradient.
  X = problem.x0;
  step = options.initial_step;
  [reference, G] = problem.evaluate(X);
  R = G - X * G' * X;
  weight = 1;
  recent = [];
  for k = 0:problem.max_iterations - 1
    share = options.theta;
    if ischar(share)
      share = eval(share);
    end
    Z = (share - 1) * G - share * R;
    slope = inner(G - X * (X' * G + G' * X) / 2, Z);
    while true
      [U, ~, V] = svd(X + step * Z, 'econ');
      trial = U * V';
      [f, next] = problem.evaluate(trial);
      if f <= reference + 1e-4 * step * slope
        break
      end
      step = 0.2 * step;
    end
    problem.iterate(trial);
    reference = (0.85 * weight * reference + f) / (0.85 * weight + 1);
    weight = 0.85 * weight + 1;

    tangent = next - trial * next' * trial;
    S = trial - X;
    Y = tangent - R;
    if strcmp(options.secant, 'euclidean')
      Y = next - G;
    end
    [ss, sy, yy, mu] = deal(inner(S, S), abs(inner(S, Y)), inner(Y, Y), (k + 2) / (k + 3));
    step = ((1 - mu) * ss + 2 * mu * sy) / ((1 - mu) * sy + 2 * mu * yy);
    recent = [recent(max(1, end - 8):end), step];
    if step * sy < 0.8 * ss
      step = min(recent);
    end
    [X, G, R] = deal(trial, next, tangent);
  end
end

function value = inner(A, B)
  value = A(:)' * B(:);
end
