import type { FastifyReply } from 'fastify';
import { fieldsIn } from '../http/body.js';
import type { Action } from '../lib/fastify/index.js';
import { HOUR } from '../lib/time/wall-clock.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { Wrong } from '../lib/validation/wrong.js';
import { HOURS, USER_XML_TYPES } from '../users/user.js';
import { idIn } from './params.js';
import { DATA_FORMATS } from './representations.js';
import { linkTo, type Service } from './service.js';

/** The format is settled before `work` runs, so that a 406 never follows a write. */
async function respond(reply: FastifyReply, root: string, work: () => Promise<unknown>): Promise<FastifyReply> {
  reply.negotiate(DATA_FORMATS);
  const value = await work();
  return reply
    .header('cache-control', 'no-store')
    .respondTo({ json: value, xml: value }, { root, types: USER_XML_TYPES });
}

export function usersController(service: Service): Record<string, Action> {
  const { accounts, gate, settings } = service;
  return {
    index: (_request, reply) => respond(reply, 'users', () => gate.settle().then(() => accounts.all())),

    show: (request, reply) => respond(reply, 'user', () => gate.settle().then(() => accounts.find(idIn(request)))),

    findRecent: (request, reply) =>
      respond(reply, 'users', async () => {
        const hours = HOURS.read(request.params.hours);
        if (hours instanceof Wrong) throw new InvalidFields({ hours: [hours.message] });
        await gate.settle();
        return accounts.activeSince(accounts.now() - hours * HOUR);
      }),

    create: (request, reply) =>
      respond(reply, 'user', async () => {
        const user = await accounts.create(fieldsIn(request, 'user', settings.maxNesting));
        reply.code(201).header('location', linkTo(service, 'user', user.id));
        return user;
      }),

    update: (request, reply) =>
      respond(reply, 'user', () => accounts.update(idIn(request), fieldsIn(request, 'user', settings.maxNesting))),

    async destroy(request, reply) {
      await accounts.remove(idIn(request));
      return reply.code(204).send();
    },
  };
}

export function tokensController(service: Service): Record<string, Action> {
  const { accounts } = service;
  return {
    create: (request, reply) =>
      respond(reply, 'token', async () => {
        const userId = idIn(request, 'user_id');
        const issued = await accounts.addToken(userId);
        reply.code(201).header('location', linkTo(service, 'user_token', userId, issued.id));
        return issued;
      }),

    async destroy(request, reply) {
      await accounts.revokeToken(idIn(request, 'user_id'), idIn(request));
      return reply.code(204).send();
    },
  };
}
