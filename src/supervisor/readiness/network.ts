import type { RequestOptions } from 'node:http';
import { connect } from 'node:net';
import type { Check } from './readiness.ts';

export const ANSWER_MS = 5000;

/** `5432`, on either loopback address, or `HOST:5432`. */
export function portCheck(target: string): Check {
  const { host, port } = parsePort(target);
  const hosts = host ? [host] : ['127.0.0.1', '::1'];
  return async (signal) => (await Promise.all(hosts.map((each) => accepts(each, port, signal)))).includes(true);
}

export function httpCheck(target: string): Check {
  const url = parseUrl(target);
  return (signal) => answersHttp(url, { signal, agent: false, timeout: ANSWER_MS });
}

export function parsePort(target: string): { host: string | undefined; port: number } {
  const [, host, digits] = /^(?:\[?(.+?)\]?:)?(\d+)$/.exec(target.trim()) ?? [];
  const port = Number(digits);
  if (!(port >= 1 && port <= 65_535)) throw new Error(`"${target}" is not a port number`);
  return { host, port };
}

export function parseUrl(target: string): URL {
  const written = target.includes('://') ? target : `http://${target.replace(/^:/, 'localhost:')}`;
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${target}" is not an HTTP address`);
  return url;
}

/** Any status below 400 counts. Redirects are not followed. */
export async function answersHttp(url: URL, options: RequestOptions): Promise<boolean> {
  const { get } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  return new Promise((resolve) => {
    // Development servers sign their own certificates, and nothing that is read here is trusted.
    const request = get(url, { ...options, rejectUnauthorized: false });
    const answer = (ready: boolean): void => {
      resolve(ready);
      request.destroy();
    };
    request.on('response', ({ statusCode = 500 }) => answer(statusCode < 400));
    request.on('error', () => answer(false)).on('timeout', () => answer(false));
  });
}

export function accepts(host: string, port: number, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ host, port, timeout: ANSWER_MS });
    const refused = () => answer(false);
    const answer = (ready: boolean): void => {
      signal.removeEventListener('abort', refused);
      resolve(ready);
      socket.destroy();
    };
    signal.addEventListener('abort', refused);
    socket.on('error', refused).on('timeout', refused);
    // A socket that is given the very port that it asks for connects to itself.
    socket.on('connect', () => answer(socket.localPort !== port));
  });
}
