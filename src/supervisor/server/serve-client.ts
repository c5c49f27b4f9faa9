import type { Socket } from 'node:net';
import { diagnosticsOf } from '../../core/diagnostics/diagnostic.ts';
import { receiveMessages, sendMessage } from '../protocol/channel.ts';
import type { Call, Report } from '../protocol/messages.ts';
import { answersFor, type Caller } from './calls.ts';
import type { Supervisor } from './supervisor.ts';

/** Answers one client's calls. Each is begun in the order in which it came. */
export function serveClient(socket: Socket, supervisor: Supervisor, leave: () => boolean): void {
  const send = (report: Report) => sendMessage(socket, report);
  const views: Caller['views'] = new Map();
  const answers = answersFor(supervisor, {
    views,
    leave,
    sendFrame: (view, frame) => send({ type: 'frame', view, frame }),
  });

  async function answer({ id, method, args }: Call): Promise<void> {
    try {
      const result = await Reflect.apply(answers[method], undefined, args);
      if (id === undefined) return;
      // By the time of the reply, every client and the disk know what the call did.
      supervisor.ledger.publish();
      supervisor.ledger.save();
      send({ type: 'reply', id, result });
    } catch (thrown) {
      const error = diagnosticsOf(thrown)[0]?.message ?? '';
      send(id === undefined ? { type: 'notice', message: error } : { type: 'reply', id, error });
    }
  }

  receiveMessages<Call>(socket, (call) => void answer(call));
  socket.on('close', () => {
    for (const { close } of views.values()) close();
  });
}
