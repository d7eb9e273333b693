// Handbill inside another program: `buildApp` with its defaults, and by default without its line a request.
import { parseArgs } from 'node:util';
import { buildApp } from '../../dist/index.js';

const text = { type: 'string' };
const options = { port: text, database: text, templates: text, 'log-level': { ...text, default: 'error' } };
const { port, database, templates, 'log-level': logLevel } = parseArgs({ options }).values;

const app = await buildApp({ database, templates, logLevel, onAdminToken() {} });
await app.listen({ host: '127.0.0.1', port: Number(port) });
