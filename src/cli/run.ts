import { alignColumns } from '../lib/text/columns.js';
import { didYouMean } from '../lib/text/nearest.js';
import { readSettings, WrongSetting } from '../settings/setting.js';
import { VERSION } from '../settings/version.js';
import { COMMANDS } from './command-list.js';
import { parseFlags } from './flags.js';
import { commandHelp } from './help.js';
import { say, warn } from './terminal.js';

const HELP = ['--help', '-h'];

function overview(): string {
  const commands = alignColumns([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]));
  return `Usage: handbill COMMAND [flags]\n\n${commands}\n\nhandbill COMMAND --help shows a command's flags.`;
}

async function dispatch([name = '--help', ...argv]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  if (name === 'help') return dispatch([...argv.slice(0, 1), '--help'], env);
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
  return (await command.run(readSettings(command.settings, { given, env, isCommand: true }), args)) ?? 0;
}

/** Prints an error as one line, and gives the exit code for it. */
export function reportError(error: unknown): number {
  const wantsStack = error instanceof Error && process.env.HANDBILL_LOG_LEVEL === 'debug';
  warn(`handbill: ${wantsStack ? error.stack : error instanceof Error ? error.message : error}`);
  return error instanceof WrongSetting ? 2 : 1;
}

/** @example await runCommand(['import', 'spring.csv', '--dry-run'], process.env) // 0 */
export function runCommand(argv: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return dispatch(argv, env).catch(reportError);
}
