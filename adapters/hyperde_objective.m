function [answer, stated] = hyperde_objective(file, task)
% The problem that a user's .m file states, once hyperde_adapter.m has loaded it.
% answer(row) is the reply to a point, and stated is JSON.
  mlock; % The user's code may call clear all.
  [~, name] = fileparts(file);
  if isfield(task, 'call')
    objective = {evalin('base', ['@(x) ', task.call])};
  elseif task.script
    objective = functions_called('objective', file, task);
  else
    objective = {str2func(name)};
  end
  if numel(objective) ~= 1
    error('there is no objective. Define it in the script, as in objective = @(x) sum(x .^ 2);');
  end
  problem = struct();
  keys = {'bounds', 'variables', 'integers', 'maximize', 'optimum', 'start', 'timeout', 'concurrency', ...
          'onError', 'equalityTolerance', 'equalities'};
  for k = 1:numel(keys)
    if is_variable(keys{k})
      value = evalin('base', keys{k});
      % start = tic is meant for something else.
      if strcmp(keys{k}, 'start') && isstruct(value) && ~isscalar(value)
        problem.start = num2cell(value);
      elseif strcmp(keys{k}, 'start') && iscell(value) && ~isempty(value) && ...
             all(cellfun(@(item) isstruct(item) || isnumeric(item), value(:)))
        problem.start = value;
      elseif ~isa(value, 'uint64') && ~isa(value, 'function_handle') && ~iscell(value)
        problem.(keys{k}) = value;
      end
    end
  end
  [constraints, notices] = functions_called('constraints', file, task);
  equalities = {};
  if ~isfield(problem, 'equalities') || ischar(problem.equalities) || isempty(problem.equalities)
    [equalities, more] = functions_called('equalities', file, task);
    notices = [notices, more];
    problem.equalities = true;
    if isempty(equalities)
      problem = rmfield(problem, 'equalities');
    end
  end
  if ~task.serving && ~isempty(constraints) && has_equalities(constraints, trial_points(problem, task.box))
    if isfield(problem, 'equalities') && ~islogical(problem.equalities)
      error('constraints returns the equalities as its second output. Remove the variable equalities.');
    end
    problem.equalities = true;
  end
  problem.defined = task.sought(cellfun(@(key) is_variable(key) || is_function(key, file), task.sought));
  problem.notices = notices;
  stated = to_json(problem);
  answer = @(row) reply(point_of(row, task.axes), objective{1}, constraints, equalities, task.equalities);
end

function found = is_variable(name)
  found = evalin('base', ['exist(''', name, ''', ''var'')']) > 0;
end

function found = is_function(name, file)
% One that an Octave script defines, or a file of the user's other than the problem's own.
  [~, own] = fileparts(file);
  found = exist(name) == 103 || (~strcmp(name, own) && any(exist(name) == [2, 3, 6]) && hyperde_is_users({which(name)}));
end

function [list, notices] = functions_called(name, file, task)
% A variable with a handle, a function's name, a cell of these, or [] for none. Otherwise the function of that name.
  list = {};
  notices = {};
  if is_variable(name)
    list = evalin('base', name);
  elseif exist(name) ~= 103 && any(strcmp(name, task.offered))
    error(['%s is a local function, which cannot be called from outside its file. Move it to %s.m, ', ...
           'or rename it and write %s = @its_name; in a script.'], name, name, name);
  elseif is_function(name, file)
    list = name;
    if exist(name) ~= 103 && ~strcmp(name, 'objective')
      notices = {sprintf('The %s are taken from %s. To leave them out, write %s = []; in the problem''s script.', ...
                         name, which(name), name)};
    end
  end
  if isempty(list)
    list = {};
  elseif ~iscell(list)
    list = {list};
  end
  for k = 1:numel(list)
    if (ischar(list{k}) || isstring(list{k})) && isvarname(char(list{k}))
      try
        if exist(char(list{k})) ~= 3
          nargin(char(list{k})); % This refuses a script, and a name of nothing.
        end
      catch failure
        error('%s must be a function of x, or [] for none, but "%s" cannot be called (%s).', ...
              name, char(list{k}), failure.message);
      end
      list{k} = str2func(char(list{k}));
    elseif ~isa(list{k}, 'function_handle')
      error('%s must be a function of x, as in %s = @(x) x(1) - 1;', name, name);
    end
  end
end

function count = evident_outputs(handle)
% 1 for c alone, 2 for fmincon's [c, ceq], or 0 if a call must show which.
% A call would mislead only here: the second output of @(x) max(g(x)) is an index, and no equality.
  count = 0;
  head = regexp(func2str(handle), '^@\([^)]*\)\s*(\w+)\s*\(', 'tokens', 'once');
  about = functions(handle);
  if isempty(head) || any(strcmp(head{1}, {'deal', 'feval'}))
    return
  elseif ~isfield(about.workspace{1}, head{1})
    count = double(any(exist(head{1}) == [2, 5]) && ~hyperde_is_users({which(head{1})}));
  elseif isa(about.workspace{1}.(head{1}), 'function_handle')
    count = evident_outputs(about.workspace{1}.(head{1}));
  end
end

function [c, ceq, count] = try_both(handle, x)
% Asks for [c, ceq], and then for c alone if it has no second output.
  count = 2;
  try
    [c, ceq] = handle(x);
  catch failure
    lacking = 'too many output|undefined in return list|maxlhs|TooManyOutputs|needMoreRhsOutputs';
    if declares_two(handle) || isempty(regexp([failure.identifier, ' ', failure.message], lacking, 'once'))
      rethrow(failure);
    end
    c = handle(x);
    ceq = [];
    count = 1;
  end
end

function found = declares_two(handle)
% False says nothing: anonymous functions and those with varargout declare no count.
  try
    found = nargout(handle) >= 2;
  catch
    found = false;
  end
end

function found = has_equalities(constraints, points)
% hyperde must know before the first run, which takes turns with local descents if there are any.
  found = any(cellfun(@declares_two, constraints));
  for k = 1:numel(constraints)
    count = evident_outputs(constraints{k});
    for j = 1:numel(points)
      if ~found && count == 0
        try
          [~, ceq, count] = try_both(constraints{k}, points{j});
          found = ~isempty(ceq);
        catch
          % A simulation may fail at some points. If it fails at all of these, reply has the last word.
        end
      end
    end
  end
end

function points = trial_points(problem, box)
% A few valid points of the config's box, or else of the file's.
  if ~isfield(box, 'variables') && ~isfield(box, 'bounds')
    box = problem;
  elseif ~isfield(box, 'integers') && isfield(problem, 'integers')
    box.integers = problem.integers;
  end
  try
    points = arrayfun(@(share) point_within(box, share), [0.55, 0.3, 0.8, 0.05], 'UniformOutput', false);
  catch
    points = {}; % hyperde will say what is wrong with the box.
  end
end

function x = point_within(box, share)
  if ~isfield(box, 'variables')
    x = (box.bounds * [1 - share; share]).';
    if isfield(box, 'integers')
      x(box.integers) = round(x(box.integers));
    end
    return
  end
  x = structfun(@(variable) value_within(variable, share), box.variables, 'UniformOutput', false);
end

function value = value_within(variable, share)
  if ~isfield(variable, 'choices')
    value = variable.min + share * (variable.max - variable.min);
    if isfield(variable, 'integer') && variable.integer
      value = round(value);
    end
  elseif iscell(variable.choices)
    value = variable.choices{ceil(share * end)};
  else
    value = variable.choices(ceil(share * end));
  end
end

function x = point_of(row, named)
  x = row;
  if isempty(named)
    return
  end
  x = struct();
  for j = 1:numel(named)
    value = row(j);
    if ~isempty(named(j).choices)
      choice = named(j).choices{value + 1};
      value = choice(2:end);
      if choice(1) == 'n'
        value = str2double(value);
      elseif choice(1) == 'b'
        value = strcmp(value, 'true');
      end
    end
    x.(named(j).name) = value;
  end
end

function row = reply(x, objective, constraints, equalities, expected)
  persistent counts
  if isempty(counts) && ~isempty(constraints)
    counts = cellfun(@evident_outputs, constraints);
  end
  values = row_of(objective(x), 'objective');
  if isempty(values)
    error('objective must return a number, but returned nothing.');
  end
  g = [];
  h = [];
  for k = 1:numel(equalities)
    h = [h, row_of(equalities{k}(x), 'equalities')];
  end
  for k = 1:numel(constraints)
    if counts(k) == 1
      g = [g, row_of(constraints{k}(x), 'constraints')];
      continue
    elseif counts(k) == 2
      [c, ceq] = constraints{k}(x);
    else
      [c, ceq, counts(k)] = try_both(constraints{k}, x);
    end
    if ~expected && ~isempty(ceq)
      error('constraints returned equalities here, but not when it was first tried. Write equalities = true; in the script.');
    end
    g = [g, row_of(c, 'constraints')];
    h = [h, row_of(ceq, 'constraints')];
  end
  % Equalities that the objective returns stay last.
  row = [numel(h), values(1), g, values(2:end), h];
end

function row = row_of(result, who)
  if ~isnumeric(result)
    error('%s must return numbers, but returned a %s.', who, class(result));
  elseif ~isreal(result)
    error('%s must return real numbers, but returned a complex one.', who);
  end
  row = reshape(full(double(result)), 1, []);
end

function text = to_json(value)
% jsonencode would round the numbers. A matrix becomes a list of rows.
  if isstruct(value) && isscalar(value)
    parts = cellfun(@(name) [jsonencode(name), ':', to_json(value.(name))], fieldnames(value), 'UniformOutput', false);
    text = ['{', strjoin(parts(:).', ','), '}'];
  elseif iscell(value)
    text = ['[', strjoin(cellfun(@to_json, value(:).', 'UniformOutput', false), ','), ']'];
  elseif isstruct(value)
    error('A struct holds several entries. Write choices as variables.kind.choices = {''a'', ''b''};');
  elseif ~isnumeric(value)
    text = jsonencode(value);
  elseif ~isscalar(value)
    text = to_json(cellfun(@num2cell, num2cell(value, 2), 'UniformOutput', false));
  elseif isfinite(value)
    text = sprintf('%.17g', value);
  else
    text = jsonencode(num2str(value));
  end
end
