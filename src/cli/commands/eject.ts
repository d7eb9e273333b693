import { constants } from 'node:fs';
import { copyFile, mkdir, readdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { didYouMean } from '../../lib/text/nearest.js';
import { BUNDLED_TEMPLATES } from '../../settings/derived.js';
import { toggle, words } from '../../settings/kinds.js';
import { defineCommand } from '../command.js';
import { say } from '../terminal.js';

const EXTENSION = '.xslt';

async function bundledName(args: string[]): Promise<string> {
  const files = (await readdir(BUNDLED_TEMPLATES)).filter((file) => file.endsWith(EXTENSION));
  const names = files.map((file) => basename(file, EXTENSION)).sort();
  const name = args[0]?.replace(/\.xslt$/, '');
  if (name === undefined || args.length > 1) throw new Error(`Name one stylesheet to copy: ${names.join(', ')}`);
  if (names.includes(name)) return name;
  throw new Error(`No bundled stylesheet is named ${JSON.stringify(name)}${didYouMean(name, names)}`);
}

export default defineCommand({
  args: 'NAME',
  details: 'The copy takes the place of the bundled one. The parts that it imports (_NAME) can be ejected too.',
  settings: {
    templates: words('DIR', 'xslt_templates', 'your folder of stylesheets; it is made if need be'),
    force: toggle('replace a file of that name'),
  },
  async run({ templates, force }, args) {
    const file = (await bundledName(args)) + EXTENSION;
    const target = join(templates, file);
    if (resolve(templates) === BUNDLED_TEMPLATES) {
      throw new Error(`${target} is the bundled stylesheet itself; name a folder of your own with --templates`);
    }
    await mkdir(templates, { recursive: true });
    await copyFile(join(BUNDLED_TEMPLATES, file), target, force ? 0 : constants.COPYFILE_EXCL).catch((error) => {
      throw error.code === 'EEXIST' ? new Error(`${target} exists already; --force replaces it`) : error;
    });
    say(`Copied to ${target}. A service started with --templates ${templates} picks up each edit within a second.`);
  },
});
