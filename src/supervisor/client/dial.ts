import { connect, type Socket } from 'node:net';
import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import { receiveMessages } from '../protocol/channel.ts';
import { type Hello, PROTOCOL_VERSION, type Report } from '../protocol/messages.ts';
import { checkSocketFolder } from '../state/socket-folder.ts';

const GREETING_MS = 15_000;

export interface Listener {
  greeted(socket: Socket, hello: Hello): void;
  reported(report: Report): void;
}

/** Says whether a supervisor answered. Rejects if the one there cannot be used; nothing has been sent to it then. */
export async function dial(path: string, listener: Listener): Promise<boolean> {
  if (!checkSocketFolder(path)) return false;
  const socket = connect(path);
  let greeted = false;
  return new Promise((resolve, reject) => {
    const refuse = (error: PanelError): void => {
      reject(error);
      socket.destroy();
    };
    socket.setTimeout(GREETING_MS, () => refuse(new PanelError(`the supervisor at ${path} does not answer`)));
    socket.on('close', () => resolve(false));
    receiveMessages<Report>(socket, (report) => {
      if (greeted) return listener.reported(report);
      if (report.type !== 'hello' || report.protocol !== PROTOCOL_VERSION) return refuse(mismatch(report as Hello));
      greeted = true;
      socket.setTimeout(0);
      listener.greeted(socket, report);
      resolve(true);
    });
  });
}

function mismatch({ pid, protocol }: Hello): PanelError {
  return new PanelError(
    `this project's supervisor (pid ${pid}) is from another version of panel: ` +
      `its protocol version is ${protocol}, and this one's is ${PROTOCOL_VERSION}`,
    undefined,
    'its jobs are still running; stop them with the panel that started them, or wait until they end',
  );
}
