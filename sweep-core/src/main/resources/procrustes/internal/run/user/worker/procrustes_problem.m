classdef procrustes_problem < handle
% What a user's solver is given. It is a class so that A, B and C are sent only if they are read.

  properties
    x0
    tolerance
    feasibility_tolerance
    max_iterations
    seed
    family
    keys
    evaluate  % These three are function handles, so that a solver can pass them on.
    hessian
    iterate
  end

  properties (Dependent)
    a
    b
    c
  end

  properties (Hidden)
    channel
    has_data
    fetched = {[], [], []};
  end

  methods
    function self = procrustes_problem(channel, job, x0)
      self.channel = channel;
      self.x0 = x0;
      for name = {'tolerance', 'feasibility_tolerance', 'max_iterations', 'seed', 'family', ...
          'keys', 'has_data'}
        self.(name{1}) = job.(name{1});
      end
      self.evaluate = channel.evaluate;
      self.hessian = channel.hessian;
      self.iterate = channel.iterate;
    end

    function A = get.a(self)
      A = self.fetch_data(1);
    end

    function B = get.b(self)
      B = self.fetch_data(2);
    end

    function C = get.c(self)
      C = self.fetch_data(3);
    end

    function matrix = fetch_data(self, index)
      if ~self.has_data
        error('only a Procrustes problem has problem.a, problem.b and problem.c');
      end
      if isempty(self.fetched{index})
        link = self.channel;
        self.fetched{index} = link.data(index - 1);
      end
      matrix = self.fetched{index};
    end
  end
end
