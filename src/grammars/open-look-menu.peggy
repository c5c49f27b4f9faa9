// An OPEN LOOK menu file as a flat list of lines. Pairing MENU with END is left to the reader, so nothing recurses.

{
  let count = 0;
}

File = Ignored* lines:(@Line Ignored*)* { return lines; }

Ignored = Blank* Comment? "\n" / Blank* Comment !. / Blank+ !.

Comment = "#" RestOfLine

Line = Blank* @Placed

Placed = line:(Separator / Item / Broken) {
  count += 1;
  if (count > options.mostLines) error(options.tooMany);
  const { start, end } = range();
  return Object.assign(line, { start, end });
}

Separator = ("SEPARATOR" / '"SEPARATOR"') Blank* &LineEnd { return { kind: 'separator' }; }

// The gap after the second word shrinks to one space, as it did in all the originals.
Item = label:Label gap:$Blank+ marked:Default? word:Word after:$Blank* rest:Rest {
  const text = `${word} ${marked ? after.slice(1) : ''}${rest}`;
  const quoted = label.startsWith('"');
  return { kind: 'item', label: quoted ? label.slice(1, -1) : label, quoted, gap, isDefault: !!marked, word, text };
}

Label = $('"' [^"\n]+ '"') / !'"' @Word

Default = "DEFAULT" (Blank+ / &(LineEnd / Continues))

Word = $([^ \t\n\\]|1..4096| / Backslash)+

// Blank lines and comments are passed over only straight after an entry's first line.
Rest = first:Text more:(Continues ((Comment / Blank*) "\n")* @(Blank* @Text)|1.., Continues|)? {
  return more ? `${first} ${more.join(' ')}` : first;
}

Text = $([^\n\\]|1..4096| / Backslash)*

Backslash = !Continues "\\"

Continues = "\\" ("\n" / !.)

Broken = problem:Problem RestOfLine { return { kind: 'broken', problem }; }

Problem
  = '""' { return 'empty-label'; }
  / '"' [^"\n]* &LineEnd { return 'open-quote'; }
  / '"' [^"\n]+ '"' !(Blank / LineEnd) { return 'no-gap'; }
  / "END" Blank* &LineEnd { return 'bare-end'; }
  / Label? Blank* Default? &Continues "\\" { return 'late-command'; }
  / [^\n] { return 'no-command'; }

RestOfLine = ([^\n]|1..4096| {})*

LineEnd = "\n" / !.

Blank = [ \t\f\v]
