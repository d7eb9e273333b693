import { didYouMean } from '../lib/text/nearest.js';
import { shown, Wrong } from '../lib/validation/wrong.js';

/** One setting. Its name in a table gives its flag (`--cache-mb`) and its variable (`HANDBILL_CACHE_MB`). */
export interface Setting<T> {
  help: string;
  /** Stands for the value in `--help`. A setting without one is a switch. */
  placeholder?: string;
  fallback: T;
  read(value: unknown): T | Wrong;
  /** A second variable, of the kind that hosting platforms set. */
  alias?: string;
  /** The flag may be repeated, and `read` gets a list. */
  many?: true;
}

export type SettingTable = Readonly<Record<string, Setting<unknown>>>;
export type Values<Table extends SettingTable> = { [Name in keyof Table]: Table[Name]['fallback'] };

/** A setting or an argument that is wrong. The message is one line that names it. */
export class WrongSetting extends Error {
  override readonly name = 'WrongSetting';
}

export interface Sources {
  /** By the settings' own names. These win over the environment. */
  given: Readonly<Record<string, unknown>>;
  env: Readonly<Record<string, string | undefined>>;
  /** On a command line, messages name flags, and aliases count. Inside another app `DATABASE_URL` is that app's. */
  isCommand: boolean;
}

export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function variableOf(name: string): string {
  return `HANDBILL_${flagOf(name).replaceAll('-', '_').toUpperCase()}`;
}

/**
 * Kubernetes and Docker's links describe a neighbour named handbill in variables that look like ours:
 * `HANDBILL_PORT=tcp://10.0.0.7:3000`, and from Docker also `HANDBILL_NAME=/web/handbill`.
 */
function describesNeighbour(variable: string, value: string): boolean {
  if (variable.endsWith('_PORT')) return /^(?:tcp|udp|sctp):\/\/\S+:\d+$/.test(value);
  return variable.endsWith('_NAME') && /^\/[\w.-]+\/handbill[\w.-]*$/i.test(value);
}

function readOne(name: string, setting: Setting<unknown>, { given, env, isCommand }: Sources): unknown {
  const variables = [variableOf(name), ...(isCommand && setting.alias ? [setting.alias] : [])];
  const isSet = (each: string): boolean => !!env[each] && !describesNeighbour(each, env[each]);
  const variable = given[name] === undefined ? variables.find(isSet) : undefined;
  const value = variable === undefined ? given[name] : env[variable];
  if (value === undefined) return setting.fallback;
  const result = setting.read(setting.many ? [value].flat() : value);
  if (!(result instanceof Wrong)) return result;
  throw new WrongSetting(`${variable ?? (isCommand ? `--${flagOf(name)}` : name)} ${result.message}`);
}

/** @example readSettings(SETTINGS, { given: { port: '8080' }, env: process.env, isCommand: true }).port // 8080 */
export function readSettings<Table extends SettingTable>(table: Table, sources: Sources): Values<Table> {
  const unknown = Object.keys(sources.given).find((name) => !Object.hasOwn(table, name));
  if (unknown !== undefined) {
    throw new WrongSetting(`${shown(unknown)} is not a setting${didYouMean(unknown, Object.keys(table))}`);
  }
  const values = Object.entries(table).map(([name, setting]) => [name, readOne(name, setting, sources)]);
  return Object.fromEntries(values) as Values<Table>;
}

/** @example pick(SETTINGS, 'database', 'timeZone') */
export function pick<Table extends SettingTable, Name extends keyof Table>(
  table: Table,
  ...names: Name[]
): Pick<Table, Name> {
  return Object.fromEntries(names.map((name) => [name, table[name]])) as Pick<Table, Name>;
}
