#!/usr/bin/env node
import { alignColumns } from '../lib/text/columns.js';
import { didYouMean } from '../lib/text/nearest.js';
import { readSettings, WrongSetting } from '../settings/setting.js';
import { VERSION } from '../settings/version.js';
import { COMMANDS } from './command-list.js';
import { parseFlags } from './flags.js';
import { commandHelp } from './help.js';
import { catchSignals } from './signals.js';
import { say, warn } from './terminal.js';

const HELP = ['--help', '-h'];

function overview(): string {
  const commands = alignColumns([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]));
  return `Usage: handbill COMMAND [flags]\n\n${commands}\n\nhandbill COMMAND --help shows a command's flags.`;
}

async function main([name = '--help', ...argv]: string[]): Promise<number> {
  if (name === 'help') return main([...argv.slice(0, 1), '--help']);
  if (HELP.includes(name) || name === '--version') {
    say(name === '--version' ? VERSION : overview());
    return 0;
  }
  const listed = COMMANDS.get(name);
  if (listed === undefined) {
    throw new WrongSetting(`"${name}" is not a command${didYouMean(name, COMMANDS.keys()) || '; see handbill --help'}`);
  }
  const { default: command } = await listed.load();
  if (argv.some((each) => HELP.includes(each))) {
    say(commandHelp(name, listed.summary, command));
    return 0;
  }
  const { given, args } = parseFlags(command.settings, argv);
  if (command.args === undefined && args.length > 0) {
    throw new WrongSetting(`${name} takes no arguments, but got "${args[0]}"; see handbill ${name} --help`);
  }
  return (await command.run(readSettings(command.settings, { given, env: process.env, isCommand: true }), args)) ?? 0;
}

function report(error: unknown): number {
  const wantsStack = error instanceof Error && process.env.HANDBILL_LOG_LEVEL === 'debug';
  warn(`handbill: ${wantsStack ? error.stack : error instanceof Error ? error.message : error}`);
  return error instanceof WrongSetting ? 2 : 1;
}

// A reader that has seen enough, as `head` has, is no fault. A log that cannot be written must not end the service.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : report(error)));
process.stderr.on('error', () => undefined);

// The kernel lets a signal end any process but the first, which a command in a container is.
if (process.pid === 1) catchSignals();

process.exitCode = await main(process.argv.slice(2)).catch(report);
