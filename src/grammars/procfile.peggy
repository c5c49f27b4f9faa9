// One process a line: a name, a colon and a shell command.

{
  let lines = 0;
}

Procfile = Gap @(@Line Gap)*

Line = line:(Process / Unknown) { return ++lines > options.most ? error(options.tooMany) : line; }

Gap = ([ \t\n]+ / "#" [^\n]*)*

Process = name:$[A-Za-z0-9_.-]+ [ \t]* ":" [ \t]* command:$[^\n]+ {
  return { kind: 'process', name, command: command.trimEnd(), start: offset(), end: range().end };
}

Unknown = [^\n]+ { return { kind: 'unknown', start: offset(), end: range().end }; }
