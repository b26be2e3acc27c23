function channel = procrustes_channel()
% The pipes to the JVM. Each message carries the time that the user's code has spent since the last.
% It is a struct of closures, since Octave is several times slower in calling an object's methods.
  channel = struct('LOADED', 0, 'EVALUATE', 1, 'HESSIAN', 2, 'ITERATE', 3, 'DATA', 4, ...
    'RETURNED', 5, 'FAILED', 6);
  kinds = channel;
  from_jvm = fopen('/dev/fd/3', 'r', 'ieee-le');
  to_jvm = fopen('/dev/fd/4', 'w', 'ieee-le');
  is_octave = exist('OCTAVE_VERSION', 'builtin') > 0;
  [shape, over, stopwatch, cpu_start, spent] = deal([]);

  channel.begin = @begin;
  channel.resume = @resume;
  channel.suspend = @suspend;
  channel.tell = @tell;
  channel.ask = @ask;
  channel.send = @send;
  channel.read = @read;
  channel.read_matrix = @read_matrix;
  channel.read_value = @read_value;
  channel.encode = @encode;
  channel.evaluate = @evaluate;
  channel.hessian = @hessian;
  channel.iterate = @iterate;
  channel.data = @data;

  function begin(size_of_X)
    shape = size_of_X;
    over = false;
    spent = [0, 0];
    resume();
  end

  function resume()
    cpu_start = cputime();
    stopwatch = tic();
  end

  function suspend()
    spent = [toc(stopwatch), cputime() - cpu_start];
  end

  function tell(request, bytes)
    send([uint8(request), typecast(int64(1e9 * spent), 'uint8'), bytes]);
  end

  function ask(request, bytes)
    if ~over
      tell(request, bytes);
      over = read(1, 'uint8') ~= 0;
    end
    if over
      error('procrustes:stop', 'a budget has run out');
    end
  end

  function [f, G] = evaluate(X)
    suspend();
    ask(kinds.EVALUATE, encode('evaluate''s X', X));
    f = read(1, 'double');
    G = read_matrix(shape);
    resume();
  end

  function product = hessian(X, Z)
    suspend();
    ask(kinds.HESSIAN, [encode('hessian''s X', X), encode('hessian''s Z', Z)]);
    product = read_matrix(shape);
    resume();
  end

  function iterate(X)
    suspend();
    ask(kinds.ITERATE, encode('iterate''s X', X));
    resume();
  end

  function matrix = data(index)
    suspend();
    ask(kinds.DATA, uint8(index));
    matrix = read_matrix(read(2, 'int32'));
    resume();
  end

  function send(bytes)
    fwrite(to_jvm, bytes);
    if is_octave
      fflush(to_jvm);
    end
  end

  function values = read(count, type)
    values = fread(from_jvm, count, type);
    if numel(values) < count
      exit(0);
    end
  end

  function X = read_matrix(sizes)
    X = reshape(read(sizes(1) * sizes(2), 'double'), sizes(2), sizes(1)).';
  end

  function value = read_value()
    switch char(read(1, 'uint8'))
      case 'r'
        value = struct();
        for k = 1:read(1, 'int32')
          name = read_value();
          value.(name) = read_value();
        end
      case 's'
        value = '';
        count = read(1, 'int32');
        if count > 0
          value = native2unicode(uint8(read(count, 'uint8')).', 'UTF-8');
        end
      case 'b'
        value = read(1, 'uint8') ~= 0;
      case 'l'
        value = read(1, 'int64');
      otherwise
        value = read(1, 'double');
    end
  end

  function bytes = encode(what, X)
    if ~isnumeric(X) || ~isreal(X) || ~ismatrix(X) || any(size(X) ~= shape)
      kind = class(X);
      if isnumeric(X) && ~isreal(X)
        kind = 'complex';
      end
      error('%s must be a real matrix of size %s, not %s of size %s', ...
        what, mat2str(shape), kind, mat2str(size(X)));
    end
    bytes = reshape(typecast(reshape(full(double(X)).', 1, []), 'uint8'), 1, []);
  end
end
