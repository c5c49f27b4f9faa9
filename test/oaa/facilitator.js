import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * A facilitator on loopback that shares no code with the client. Agents either join it over TCP, or are put
 * into `agents` (name to status) by the test. `answers` says how far it plays along: `all`, `joining` or `nothing`.
 */
export async function startFacilitator({ answers = 'all' } = {}) {
  const sockets = new Set();
  const server = createServer((socket) => serve(socket));
  const facilitator = {
    port: 0,
    answers,
    agents: new Map(),
    lines: [],
    broadcasts: [],
    questions: 0,
    connections: 0,
    async listen() {
      await once(server.listen(facilitator.port, '127.0.0.1'), 'listening');
      facilitator.port = server.address().port;
    },
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of sockets) socket.destroy();
      await closed;
    },
    sendToAll(text) {
      for (const socket of sockets) socket.write(text, 'latin1');
    },
  };

  function serve(socket) {
    let unread = '';
    let name;
    const reply = (content) => socket.write(`term(event(${content},[])).\n`, 'latin1');
    const take = (line) => {
      facilitator.lines.push(line);
      const content = /^term\(event\((.*),\[\]\)\)\.$/.exec(line)?.[1];
      if (content === undefined) return socket.destroy();
      const [, id, goal, parameters] = /^ev_solve\((\w+),(.*),\[(reply\(none\)|address\(.*\))\]\)$/.exec(content) ?? [];
      if (content.startsWith('ev_connect(') && facilitator.answers !== 'nothing') {
        reply(`ev_connected([oaa_address(addr(tcp('127.0.0.1',${facilitator.port}),7)),other_name(root)])`);
      } else if (content.startsWith('ev_ready(')) {
        name = /\('?(.*?)'?\)/.exec(content)[1];
        facilitator.agents.set(name, 'ready');
      } else if (parameters === 'reply(none)') {
        facilitator.broadcasts.push(goal);
      } else if (goal?.startsWith('agent_data(')) {
        facilitator.questions += 1;
        const rows = [...facilitator.agents].map(
          ([agent, status]) => `agent_data(1,client,${status},[],'${agent}',[])`,
        );
        if (facilitator.answers === 'all') reply(`ev_solved(${id},[],[],_,[],[${rows}])`);
      }
    };
    sockets.add(socket);
    facilitator.connections += 1;
    socket.setEncoding('latin1');
    socket.on('error', () => socket.destroy());
    socket.on('data', (text) => {
      const lines = (unread + text).split('\n');
      unread = lines.pop();
      lines.forEach(take);
    });
    socket.on('close', () => {
      sockets.delete(socket);
      facilitator.agents.delete(name);
    });
  }

  await facilitator.listen();
  onTestFinished(() => facilitator.stop());
  return facilitator;
}

/** One whose port is known, but which is not listening yet. */
export async function absentFacilitator() {
  const facilitator = await startFacilitator();
  await facilitator.stop();
  return facilitator;
}
