function procrustes_worker()
% Runs users' functions for a JVM, one job after another. Wire.java describes the messages.
% It keeps to what Octave and MATLAB share.
  mlock();
  warning('off', 'Octave:function-name-clash');
  channel = procrustes_channel();
  channel.send([uint8(0), uint8(sprintf('procrustes worker\n'))]);
  while true
    serve(channel);
  end
end

function serve(channel)
% Does one job, and undoes what it has changed.
  job = channel.read_value();
  channel.begin([job.m, job.n]);
  [folder, search_path, warnings] = deal(pwd(), path(), warning());
  addpath(job.folder);
  extended_path = path();
  try
    if strcmp(job.role, 'solver')
      run_solver(channel, job);
    else
      run_objective(channel, job);
    end
  catch failure
    report(channel, job, failure);
  end
  cd(folder);
  forget(job.folder);
  if strcmp(path(), extended_path)
    rmpath(job.folder);
  else
    path(search_path);
  end
  warning('on', 'all');
  warning(warnings);
  channel.send(typecast(int64(resident_bytes()), 'uint8'));
end

function run_solver(channel, job)
  problem = procrustes_problem(channel, job, channel.read_matrix([job.m, job.n]));
  arguments_ = {problem, job.options};
  count = prepare(job, 2);
  channel.suspend();
  channel.ask(channel.LOADED, []);
  channel.resume();
  X = feval(job.entry, arguments_{1:count});
  channel.suspend();
  channel.tell(channel.RETURNED, channel.encode('the result', X));
end

function run_objective(channel, job)
% Answers the JVM's requests until it says that its run is over.
  arguments_ = {job.m, job.n, job.seed, job.options};
  count = prepare(job, 4);
  problem = feval(job.entry, arguments_{1:count});
  if ~isfield(problem, 'evaluate')
    error('the function must return a struct with the field evaluate');
  end
  offer = struct('optimum', NaN);
  if isfield(problem, 'optimum') && ~isempty(problem.optimum)
    offer.optimum = problem.optimum;
  end
  for name = {'hessian', 'metrics'}
    if isfield(problem, name{1})
      offer.(name{1}) = 1;
    end
  end
  channel.tell(channel.LOADED, numbers('the problem', offer));
  request = channel.read(1, 'uint8');
  while request ~= channel.RETURNED
    try
      channel.tell(channel.RETURNED, answer(channel, job, problem, request));
    catch failure
      report(channel, job, failure);
    end
    request = channel.read(1, 'uint8');
  end
end

function bytes = answer(channel, job, problem, request)
  X = channel.read_matrix([job.m, job.n]);
  if request == channel.HESSIAN
    Z = channel.read_matrix([job.m, job.n]);
    channel.resume();
    product = problem.hessian(X, Z);
    channel.suspend();
    bytes = channel.encode('hessian''s result', product);
  elseif request == channel.EVALUATE
    channel.resume();
    [f, G] = problem.evaluate(X);
    channel.suspend();
    bytes = [number('evaluate''s F', f), channel.encode('evaluate''s gradient', G)];
  else
    bytes = numbers('the metrics', problem.metrics(X));
  end
end

function count = prepare(job, most)
% Parses the function off the clock, and says how many arguments it takes.
  count = nargin(job.entry);
  if count < 0 || count > most
    count = most;
  elseif count < most && ~isempty(fieldnames(job.options))
    error('the entry has options, but the function takes no argument for them');
  end
  rng(mod(job.seed, 2^32));
end

function report(channel, job, failure)
  channel.suspend();
  place = job.name;
  for frame = reshape(failure.stack(end:-1:1), 1, [])
    if strncmp(frame.file, job.folder, numel(job.folder))
      file = strrep(frame.file(numel(job.folder) + 2:end), [job.entry, '.m'], job.name);
      place = sprintf('%s, line %d', file, frame.line);
    end
  end
  text = strtrim(regexprep(strrep(failure.message, [job.folder, '/'], ''), '\s+', ' '));
  text = sprintf('%s (%s)', text(1:min(end, 800)), place);
  if ~strcmp(failure.identifier, 'procrustes:stop')
    fprintf(2, '%s\n', text);
  end
  lacking = any(strcmp(failure.identifier, ...
    {'procrustes:missing', 'Octave:out-of-memory', 'Octave:bad-alloc', 'MATLAB:nomem'}));
  channel.tell(channel.FAILED, [uint8(lacking), block(text)]);
end

function forget(folder)
% Clears the global variables, and the persistent ones of the functions in a folder.
  for entry = reshape(dir(folder), 1, [])
    if ~entry.isdir
      clear(entry.name(1:end - 2));
    end
  end
  clear('global');
end

function bytes = block(text)
  bytes = unicode2native(text, 'UTF-8');
  bytes = [typecast(int32(numel(bytes)), 'uint8'), bytes];
end

function bytes = numbers(what, values)
  if ~isstruct(values) || ~isscalar(values)
    error('%s must be a struct, not %s', what, class(values));
  end
  names = fieldnames(values);
  bytes = typecast(int32(numel(names)), 'uint8');
  for k = 1:numel(names)
    bytes = [bytes, block(names{k}), number([names{k}, ' in ', what], values.(names{k}))];
  end
end

function bytes = number(what, value)
  if ~isreal(value) || ischar(value) || ~isscalar(value)
    error('%s must be a real number', what);
  end
  bytes = typecast(full(double(value)), 'uint8');
end

function bytes = resident_bytes()
% Zero where there is no /proc.
  bytes = 0;
  if exist('/proc/self/status', 'file')
    status = fileread('/proc/self/status');
    bytes = 1024 * str2double(regexp(status, 'VmRSS:\s*(\d+)', 'tokens', 'once'));
  end
end
