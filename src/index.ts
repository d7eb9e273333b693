export { type AppOptions, buildApp } from './app.js';
export type { EventRecord } from './model/event.js';
export type { Settings } from './settings/table.js';
