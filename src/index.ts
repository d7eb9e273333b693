export { type AppOptions, buildApp } from './app.js';
export type { EventRecord } from './formats/event-record.js';
export type { Settings } from './settings/table.js';
