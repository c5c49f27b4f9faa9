import { constants } from 'node:os';
import type { Ending } from './screen.ts';
import { Screen } from './screen.ts';
import type { ScreenOptions } from './screen-options.ts';

/** Resolves to the exit status, with the terminal restored and the client and the document closed. */
export async function runScreen(options: ScreenOptions): Promise<number> {
  const { client } = options;
  await client.attach();
  let end: (ending: Ending) => void = () => {};
  const ended = new Promise<Ending>((resolve) => {
    end = resolve;
  });
  const screen = new Screen(options, (ending) => end(ending));
  const { app } = screen;
  const stopListening = listenForSignals(screen, (ending) => end(ending));
  client.onChange(() => screen.changed());
  client.onNotice((message) => app.notes.say(message, true));

  try {
    screen.open();
    app.begin();
    await ended;
  } finally {
    await screen.close();
    app.session.document.close?.();
    await client.close();
    stopListening();
  }
  const { status, afterwards } = await ended;
  return (await afterwards?.()) ?? status;
}

/** Every way out restores the terminal and leaves the jobs running. */
function listenForSignals(screen: Screen, end: (ending: Ending) => void): () => void {
  const leave = (signal: NodeJS.Signals) => end({ status: 128 + constants.signals[signal] });
  // While a program has the terminal, the keyboard's signals are meant for it.
  const interrupt = (signal: NodeJS.Signals) => screen.hasTerminal && leave(signal);
  const crash = (thrown: unknown) => end({ status: 1, afterwards: () => Promise.reject(thrown) });
  const listeners = Object.entries({
    SIGHUP: leave,
    SIGTERM: leave,
    SIGINT: interrupt,
    SIGQUIT: interrupt,
    SIGTSTP: () => screen.suspend(),
    SIGCONT: () => screen.repaint(),
    uncaughtException: crash,
  });
  for (const [event, listener] of listeners) process.on(event, listener);
  return () => {
    for (const [event, listener] of listeners) process.off(event, listener);
  };
}
