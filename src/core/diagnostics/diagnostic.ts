export interface SourceFile {
  /** Absolute. */
  path: string;
  /** As messages show it. */
  name: string;
  /** Decoded, with `\n` for every line end. */
  text: string;
}

/** Offsets into `file.text`. Lines and columns are worked out only when a message is shown. */
export interface Span {
  file: SourceFile;
  start: number;
  end: number;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  span?: Span | undefined;
  /** What to do about it. */
  hint?: string | undefined;
}

export const error = (message: string, span?: Span, hint?: string): Diagnostic => ({
  severity: 'error',
  message,
  span,
  hint,
});

export const warning = (message: string, span?: Span, hint?: string): Diagnostic => ({
  severity: 'warning',
  message,
  span,
  hint,
});

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === 'error';

/** A failure that the user can act on. It is shown as its diagnostics, never as a stack trace. */
export class PanelError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(problem: string | Diagnostic[], span?: Span, hint?: string) {
    const diagnostics = typeof problem === 'string' ? [error(problem, span, hint)] : problem;
    super((diagnostics.find(isError) ?? diagnostics[0])?.message);
    this.diagnostics = diagnostics;
  }
}

export function diagnosticsOf(thrown: unknown): Diagnostic[] {
  if (thrown instanceof PanelError) return thrown.diagnostics;
  return [error(thrown instanceof Error ? thrown.message : String(thrown))];
}
