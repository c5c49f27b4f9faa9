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
  const tree = { settings: [], sections: [], problems: [] };
  let settings = tree.settings;
  let keyDepth = 0;

  function problem(message, { start, end }, hint) {
    if (tree.problems.length < MOST_PROBLEMS) tree.problems.push({ message, start, end, hint });
  }

  // A ruined or oversized file is not worth reading to its end.
  const hasSeenEnough = () => tree.problems.length >= MOST_PROBLEMS || tree.sections.length > options.mostSections;
}

File = (!{ return hasSeenEnough(); } Line)* $.* { return tree; }

Line = Gap / Comment / Section / Setting / BadLine

Gap = _ "\n" / Blank+ !.

Comment = _ [#;] Rest

Section = _ start:Here "[" _ kind:Kind _ tail:Rest {
  const close = tail.text.lastIndexOf(']');
  const name = token(close === -1 ? tail.text : tail.text.slice(0, close), tail.start);
  if (close === -1) {
    problem('this section lacks its closing "]"', { start, end: tail.end });
  } else if (close < tail.text.length - 1) {
    problem('there is text after the closing "]"', { start: tail.start + close + 1, end: tail.end }, 'keys and comments need lines of their own');
  }
  settings = [];
  tree.sections.push({ kind, name, start, end: tail.end, settings });
}

Setting = Indent key:Key _ "=" _ first:Rest more:Continuation* {
  const last = more.at(-1) ?? first;
  const start = first.text === '' && more.length > 0 ? more[0].start : first.start;
  settings.push({ key, value: { start, end: last.end, first, more } });
}

BadLine = Indent line:Text Continuation* {
  const hint = /^[\w-]+:/.test(line.text) ? 'use "=", not ":"' : 'indent a line that continues a value';
  if (line.text !== '') problem('expected "key = value" or a [section]', line, hint);
}

Continuation = between:Interruption* "\n" indent:Deeper line:Rest {
  return { ...line, indent, blankLinesBefore: between.filter((isBlank) => isBlank).length };
}

Interruption = "\n" !Deeper @(Comment { return false; } / _ &"\n" { return true; })

Deeper = @indent:$_ &[^\n] &{ return widthOf(indent) > keyDepth; }

Indent = indent:$_ { keyDepth = widthOf(indent); }

Kind = [^ \t\u00a0\n\]]* { return token(text(), offset()); }

Key = [^ \t\u00a0\n=]+ { return token(text(), offset()); }

Text = [^\n]+ { return token(text(), offset()); }

Rest = [^\n]* { return token(text(), offset()); }

Here = "" { return offset(); }

_ = Blank*

Blank = [ \t\f\u00a0]
