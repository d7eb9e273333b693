import type { AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import type { FastifyInstance } from 'fastify';
import { buildApp } from '../../app.js';
import { localUrl } from '../../settings/derived.js';
import { toggle } from '../../settings/kinds.js';
import { SETTINGS, type Settings } from '../../settings/table.js';
import { describeLocation } from '../../store/open.js';
import { defineCommand } from '../command.js';
import { nextSignal } from '../signals.js';
import { say } from '../terminal.js';

const SHORTEST_SAFE_TOKEN = 20;
const LAST_OUTPUT_MS = 1000;

function explained(error: NodeJS.ErrnoException, { host, port }: Settings): Error {
  const causes: Record<string, string> = {
    EADDRINUSE: `port ${port} on ${host} is already in use; choose another with --port`,
    EACCES: `this user may not listen on port ${port}; choose another with --port`,
  };
  return new Error(causes[error.code ?? ''] ?? `cannot listen on --host ${host}: ${error.message}`, { cause: error });
}

/**
 * Stylesheets and their trees last, so V8 learns at the start to put what the same code makes straight into the old
 * heap. Each request's short-lived tree then ends up there too, and collecting those takes a third of all time.
 */
function keepRequestsInYoungHeap(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** On a large machine V8 lets the heap grow to four times what is in use, and a round of syncs fills that with garbage. */
function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=200');
}

function greet(app: FastifyInstance, settings: Settings, invitation: string | undefined): void {
  const url = localUrl(settings.host, (app.server.address() as AddressInfo).port);
  say(`Handbill is listening on ${url} (database: ${describeLocation(settings.database)})`);
  say(
    `Open that for the widget gallery, or try:\n  curl ${url}${app.routes.path('upcoming_events', { scriptName: '' })}`,
  );
  if (invitation === undefined)
    say(`The editor is at ${app.routes.url('admin_root')} ("handbill users invite NAME" gives a link to sign in)`);
  else say(`To add events in your browser, set the admin's password here. The link works once:\n  ${invitation}`);
  if ((settings.adminToken?.length ?? SHORTEST_SAFE_TOKEN) < SHORTEST_SAFE_TOKEN) {
    app.log.warn(`The admin's token is easy to guess: give it ${SHORTEST_SAFE_TOKEN} random characters or more`);
  }
}

export default defineCommand({
  settings: { ...SETTINGS, noScheduler: toggle('leave the fetching of sources to other instances') },
  async run({ noScheduler, ...settings }) {
    keepRequestsInYoungHeap();
    collectSooner();
    // Printed at once: it is stored now, and a busy port must not make it lost.
    const onAdminToken = (token: string): void => say(`Admin token (shown only this once): ${token}`);
    let invitation: string | undefined;
    const onAdminInvitation = (url: string): void => {
      invitation = url;
    };
    const app = buildApp({ ...settings, env: {}, onAdminToken, onAdminInvitation, scheduler: !noScheduler });
    try {
      await app.ready();
      const stopped = nextSignal();
      const listenTextResolver = (address: string): string => `Listening on ${address}`;
      await app
        .listen({ host: settings.host, port: settings.port, listenTextResolver })
        .catch((error) => Promise.reject(explained(error, settings)));
      greet(app, settings, invitation);
      await stopped;
      app.log.info('Finishing the requests under way');
    } finally {
      await app.close();
      // Output that nobody reads, such as the greeting, would keep the process alive.
      setTimeout(() => process.exit(), LAST_OUTPUT_MS).unref();
    }
  },
});
