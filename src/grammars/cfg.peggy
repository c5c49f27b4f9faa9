// INI with values that go on over indented lines. A bad line is noted and passed over, so every text parses.

{{
  const TAB_STOP = 8;
  const MOST_PROBLEMS = 100;

  function widthOf(indent) {
    let width = 0;
    for (const blank of indent) width += blank === '\t' ? TAB_STOP - (width % TAB_STOP) : 1;
    return width;
  }

  function token(text, start) {
    const trimmed = text.trimEnd();
    return { text: trimmed, start, end: start + trimmed.length };
  }
}}

{
  const { most } = options;
  const tree = { settings: [], sections: [], problems: [] };
  let settings = tree.settings;
  let keyDepth = 0;
  const sections = { entries: 0, fields: 0 };
  let lines = 0;
  let linesOfValue = 0;

  function problem(message, { start, end }, hint) {
    tree.problems.push({ message, start, end, hint });
  }

  function count({ start, end }) {
    if (++linesOfValue > most.linesOfValue) tree.excess = { of: 'linesOfValue', start, end };
    if (++lines > most.lines) tree.excess = { of: 'lines', start, end };
  }

  // A ruined or oversized file is not worth reading to its end.
  const hasSeenEnough = () => tree.problems.length >= MOST_PROBLEMS || tree.excess !== undefined;

  // Peggy's own repetition keeps an array item for each character, which is too much for 8 MB.
  function skip(pattern) {
    pattern.lastIndex = peg$currPos;
    if (!pattern.test(input)) return false;
    peg$currPos = pattern.lastIndex;
    return true;
  }
}

File = Gap (Going Line Gap {})* Unread { return tree; }

Going = !{ return hasSeenEnough(); }

Line "line" = Section / Setting / BadLine

Section = _ start:Here "[" _ kind:Kind _ tail:Rest {
  const close = tail.text.lastIndexOf(']');
  const name = token(close === -1 ? tail.text : tail.text.slice(0, close), tail.start);
  if (close === -1) {
    problem('this section lacks its closing "]"', { start, end: tail.end });
  } else if (close < tail.text.length - 1) {
    const after = { start: tail.start + close + 1, end: tail.end };
    problem('there is text after the closing "]"', after, 'keys and comments need lines of their own');
  }
  settings = [];
  linesOfValue = 0;
  tree.sections.push({ kind, name, start, end: tail.end, settings });
  count({ start, end: tail.end });
  const of = kind.text.toLowerCase() === 'field' ? 'fields' : 'entries';
  if (++sections[of] > most[of]) tree.excess = { of, start, end: tail.end };
}

Setting = Indent key:Key _ "=" _ first:Rest more:Continuation* {
  const start = first.text === '' && more.length > 0 ? more[0].start : first.start;
  settings.push({ key, value: { start, end: (more.at(-1) ?? first).end, first, more } });
  count(key);
}

BadLine = Indent line:Text Continuation* {
  const hint = /^[\w-]+:/.test(line.text) ? 'use "=", not ":"' : 'indent a line that continues a value';
  if (line.text !== '') problem('expected "key = value" or a [section]', line, hint);
}

// Blank lines, and comments that are not indented deeper, do not end a value.
Continuation = Going "\n" between:Interruption* indent:Deeper line:Text {
  count(line);
  return { text: line.text, start: line.start, end: line.end, indent, blankLinesBefore: between.filter(Boolean).length };
}

Deeper = @indent:$_ &{ return widthOf(indent) > keyDepth; }

Indent = indent:$_ {
  keyDepth = widthOf(indent);
  linesOfValue = 0;
}

Interruption = _ "\n" { return true; } / !Deeper _ [#;] Rest "\n" { return false; }

Gap = &{
  while (skip(/[ \t\f\u00a0]*(?:[#;][^\n]*)?\n/y));
  skip(/[ \t\f\u00a0]*(?:[#;][^\n]*)?$/y);
  return true;
}

Kind = &{ return skip(/[^ \t\u00a0\n\]]*/y); } { return token(text(), offset()); }

Key = &{ return skip(/[^ \t\u00a0\n=]+/y); } { return token(text(), offset()); }

Text = [^\n] Rest { return token(text(), offset()); }

Rest = &{ return skip(/[^\n]*/y); } { return token(text(), offset()); }

Unread = &{ return skip(/.*/sy); }

Here = "" { return offset(); }

_ = &{ return skip(/[ \t\f\u00a0]*/y); }
