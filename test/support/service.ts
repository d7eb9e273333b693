import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { AUTH } from './app.js';
import { startServer } from './cli.js';

/** `startServer` on a database, with ways to call it over HTTP. */
export async function runningService(database, flags = [], options = {}) {
  const server = await startServer(['--database', database, '--log-level', 'warn', ...flags], options);
  async function call(path, init) {
    const response = await fetch(server.url + path, init);
    const body = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body,
      json: () => JSON.parse(body),
    };
  }
  return {
    ...server,
    get: (path) => call(path),
    /** A request with the admin's token. An object is sent as JSON. */
    send(method, path, body, headers) {
      const isObject = typeof body === 'object';
      const type = isObject && { 'content-type': 'application/json' };
      return call(path, {
        method,
        body: isObject ? JSON.stringify(body) : body,
        headers: { ...AUTH, ...type, ...headers },
      });
    },
    stop(signal) {
      server.child.kill(signal);
      return server.ended;
    },
  };
}

/** A connection on which the test speaks HTTP by hand. `closed` gives all that the server sent. */
export async function rawClient(url) {
  const socket = connect(new URL(url).port, '127.0.0.1');
  onTestFinished(() => socket.destroy());
  await once(socket, 'connect');
  let received = '';
  socket.setEncoding('latin1').on('data', (text) => {
    received += text;
  });
  // A server that gives up on a client may reset the connection.
  const closed = new Promise((resolve) => socket.on('error', () => undefined).on('close', () => resolve(received)));
  return { socket, closed };
}

/** The head of a POST with the admin's token. */
export function postHead(path, ...headers) {
  const common = ['Host: localhost', `Authorization: ${AUTH.authorization}`, 'Content-Type: application/json'];
  return [`POST ${path} HTTP/1.1`, ...common, ...headers, '', ''].join('\r\n');
}
