/** By default sshd begins to drop connections when ten have not yet logged in. */
const MOST_AT_ONCE = 8;

const queues = new Map<string, (() => void)[]>();

/** Resolves when it is this login's turn. It keeps its place until `over` resolves, which may also come first. */
export function awaitTurn(host: string, over: Promise<unknown>): Promise<void> {
  const queue = queues.get(host) ?? [];
  queues.set(host, queue);
  return new Promise((resolve) => {
    if (queue.push(resolve) <= MOST_AT_ONCE) resolve();
    void over.then(() => {
      resolve();
      queue.splice(queue.indexOf(resolve), 1);
      queue[MOST_AT_ONCE - 1]?.();
      if (queue.length === 0) queues.delete(host);
    });
  });
}
