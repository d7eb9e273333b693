import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Limits } from '../lib/xslt/index.js';
import { pick, type Values } from './setting.js';
import { SETTINGS, type Settings } from './table.js';

export const BUNDLED_TEMPLATES = fileURLToPath(new URL('../../xslt_templates', import.meta.url));

/** What it takes to open the events, and to render them. Commands offer these as their flags. */
export const CATALOGUE_SETTINGS = pick(
  SETTINGS,
  'database',
  'timeZone',
  'baseUrl',
  'maxTitle',
  'maxDescription',
  'maxTags',
  'maxExtras',
  'maxExtraLength',
);
export const FETCH_SETTINGS = pick(SETTINGS, 'allowSource', 'fetchTimeout', 'maxRedirects', 'maxImportMb');
export const RENDER_SETTINGS = pick(SETTINGS, 'maxRenderMs', 'maxOutputMb', 'maxTemplateDepth');

export function megabytesToBytes(megabytes: number): number {
  return Math.round(megabytes * 1024 * 1024);
}

/** The user's folder, then the bundled one. In a clone they are the same. */
export function templateFolders({ templates = 'xslt_templates' }: Pick<Settings, 'templates'>): string[] {
  return [...new Set([resolve(templates), BUNDLED_TEMPLATES])];
}

export function renderLimits(settings: Values<typeof RENDER_SETTINGS>): Limits {
  return {
    timeMs: settings.maxRenderMs,
    outputBytes: megabytesToBytes(settings.maxOutputMb),
    depth: settings.maxTemplateDepth,
  };
}

/** @example new Catalogue(database, catalogueOptions(settings)) */
export function catalogueOptions(settings: Values<typeof CATALOGUE_SETTINGS>): {
  timeZone: string;
  baseUrl: () => string;
  limits: Record<'title' | 'description' | 'tags' | 'extras' | 'extraLength', number>;
} {
  const { maxTitle: title, maxDescription: description, maxTags: tags, maxExtras: extras } = settings;
  return {
    timeZone: settings.timeZone,
    baseUrl: () => settings.baseUrl ?? localUrl(SETTINGS.host.fallback, SETTINGS.port.fallback),
    limits: { title, description, tags, extras, extraLength: settings.maxExtraLength },
  };
}

/** Where a server on this address is reached from its own machine. */
export function localUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}
