import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PROJECT, run, USER_ENV } from './install-support.js';

export const IS_ROOT = process.getuid() === 0;

function linesOf(name) {
  const text = readFileSync(join(PROJECT, name), 'utf8').replace(/^#.*\n/gm, '');
  return text.replaceAll('\\\n', '').split('\n').filter(Boolean);
}

function inContext(name) {
  if (!linesOf('.dockerignore').includes(`!${name}`)) throw new Error(`.dockerignore keeps ${name} out of the build`);
  return join(PROJECT, name);
}

function copy(stage, stages, words) {
  const from = /^--from=(.+)/.exec(words[0])?.[1];
  const target = join(stage.cwd, words.at(-1));
  for (const name of words.slice(from ? 1 : 0, -1)) {
    const source = from ? join(stages.find((each) => each.name === from).root, name) : inContext(name);
    const isIntoFolder = target.endsWith('/') && !statSync(source).isDirectory();
    cpSync(source, isIntoFolder ? join(target, basename(name)) : target, { recursive: true, verbatimSymlinks: true });
  }
}

function shell(stage, command) {
  // Every absolute path is moved into the stage's folder. Only root can give a file away.
  const script = (IS_ROOT ? '' : 'chown() { :; }; ') + command.replace(/(?<=\s)\//g, `${stage.root}/`);
  return run(['sh', '-c', script], { cwd: stage.cwd, env: { ...USER_ENV, ...stage.env } });
}

/**
 * Carries out the Dockerfile with no engine: a folder stands for each stage, and this machine's Node for the base image.
 * Gives the last stage, with what the instructions that only describe it say.
 */
export async function replayDockerfile(folder) {
  const stages = [];
  for (const line of linesOf('Dockerfile')) {
    const [, instruction, rest] = /^(\w+) +(.*)/.exec(line);
    const words = rest.split(/ +/);
    const stage = stages.at(-1);
    if (instruction === 'FROM') {
      const root = join(folder, `stage-${stages.length}`);
      mkdirSync(join(root, 'usr/local/bin'), { recursive: true });
      stages.push({ name: words[2], root, cwd: root, env: {} });
    } else if (instruction === 'WORKDIR') {
      stage.cwd = join(stage.root, rest);
      mkdirSync(stage.cwd, { recursive: true });
    } else if (instruction === 'COPY') copy(stage, stages, words);
    else if (instruction === 'RUN') await shell(stage, rest);
    else if (instruction === 'ENV') Object.assign(stage.env, Object.fromEntries(words.map((word) => word.split('='))));
    else if (/^(?:ENTRYPOINT|CMD|HEALTHCHECK)$/.test(instruction)) stage[instruction] = JSON.parse(/\[.*/.exec(rest));
    else if (/^(?:USER|VOLUME|EXPOSE)$/.test(instruction)) stage[instruction] = rest;
    else if (instruction !== 'ARG') throw new Error(`the replay does not know ${instruction}`);
  }
  const image = stages.at(-1);
  image.env.PATH = `${join(image.root, 'usr/local/bin')}:${dirname(process.execPath)}`;
  return image;
}
