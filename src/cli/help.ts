import { flagOf, type Setting, variableOf } from '../settings/setting.js';
import type { Command } from './command.js';

const FLAG_WIDTH = 28;

function flagLine(name: string, { help, placeholder, fallback, alias }: Setting<unknown>): string {
  const flag = `  --${flagOf(name)}${placeholder ? ` ${placeholder}` : ''}`;
  const hasDefault = typeof fallback === 'string' || typeof fallback === 'number';
  const notes = [hasDefault && String(fallback), alias && `also ${alias}`].filter(Boolean).join('; ');
  const margin = flag.length < FLAG_WIDTH ? flag.padEnd(FLAG_WIDTH) : `${flag}\n${' '.repeat(FLAG_WIDTH)}`;
  return `${margin}${help}${notes && ` (${notes})`}`;
}

export function commandHelp(name: string, summary: string, { args, details, settings }: Command): string {
  const flags = Object.entries(settings).map(([key, setting]) => flagLine(key, setting));
  const [first] = Object.keys(settings);
  return [
    `Usage: handbill ${name}${args ? ` ${args}` : ''}${first ? ' [flags]' : ''}`,
    `${summary}.`,
    details,
    first && `Flags, with their defaults:\n${flags.join('\n')}`,
    first && `Each flag is also a variable in the environment, such as ${variableOf(first)}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
