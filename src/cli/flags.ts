import { parseArgs } from 'node:util';
import { didYouMean } from '../lib/text/nearest.js';
import { flagOf, type SettingTable, WrongSetting } from '../settings/setting.js';

export interface CommandLine {
  /** By the settings' names, not yet checked. */
  given: Record<string, unknown>;
  args: string[];
}

/** Sorts a command line into flags and arguments. Node's strict mode would refuse in words that name no remedy. */
export function parseFlags(table: SettingTable, argv: string[]): CommandLine {
  const known = new Map(Object.entries(table).map(([name, setting]) => [flagOf(name), { name, ...setting }]));
  const options = Object.fromEntries(
    [...known].map(([flag, { placeholder }]) => [flag, { type: placeholder ? 'string' : 'boolean' } as const]),
  );
  const { tokens, positionals } = parseArgs({ args: argv, options, strict: false, tokens: true });
  const given: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const setting = known.get(token.name);
    if (setting === undefined) {
      const flags = [...known.keys()].map((flag) => `--${flag}`);
      throw new WrongSetting(
        `${token.rawName} is not a flag here${didYouMean(token.rawName, flags) || '; see --help'}`,
      );
    }
    const { name, placeholder, many } = setting;
    if (placeholder && (token.value === undefined || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new WrongSetting(`${token.rawName} needs a value: ${placeholder}`);
    }
    const value = token.value ?? true;
    given[name] = many ? [given[name] ?? [], value].flat() : value;
  }
  return { given, args: positionals };
}
