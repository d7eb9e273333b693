import type { SettingTable, Values } from '../settings/setting.js';

/** One subcommand. Its settings are its flags, its variables and its help. */
export interface Command<Table extends SettingTable = SettingTable> {
  /** What follows the command's name, such as `FILE...`. Without it, the command takes no arguments. */
  readonly args?: string;
  /** More for `--help`, such as examples. */
  readonly details?: string;
  readonly settings: Table;
  /** May give an exit code. What it throws is printed without a stack: a `WrongSetting` exits with 2, all else with 1. */
  run(values: Values<Table>, args: string[]): Promise<number> | Promise<void>;
}

/** @example export default defineCommand({ args: 'FILE', settings: pick(SETTINGS, 'database'), async run(values, [file]) {} }); */
export function defineCommand<Table extends SettingTable>(command: Command<Table>): Command<Table> {
  return command;
}
