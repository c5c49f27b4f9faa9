import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { awaitTurn } from '../../../src/supervisor/remote/login-queue.ts';

test('eight logins to a host go at once, and each that ends lets the next one in', async () => {
  const admitted = [];
  const finish = [];
  for (let index = 0; index < 11; index += 1) {
    void awaitTurn('far', new Promise((resolve) => finish.push(resolve))).then(() => admitted.push(index));
  }
  await nextTurn();
  expect(admitted).toHaveLength(8);
  finish[8]();
  finish[2]();
  await nextTurn();
  expect(admitted.slice(8)).toEqual([8, 9]);
});
