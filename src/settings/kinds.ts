import { shown, Wrong } from '../lib/validation/wrong.js';
import type { Setting } from './setting.js';

const SWITCH_VALUES = new Map([
  ...['true', '1', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'off'].map((word) => [word, false] as const),
]);

export function toggle(help: string): Setting<boolean> {
  const read = (value: unknown): boolean | Wrong =>
    SWITCH_VALUES.get(String(value).toLowerCase()) ?? new Wrong(`must be true or false, not ${shown(value)}`);
  return { help, fallback: false, read };
}

export function count(fallback: number, [least, most]: [number, number], help: string): Setting<number> {
  function read(value: unknown): number | Wrong {
    const number = /^\d{1,15}$/.test(String(value)) ? Number(value) : undefined;
    if (number !== undefined && number >= least && number <= most) return number;
    return new Wrong(`must be a whole number from ${least} to ${most}, not ${shown(number ?? value)}`);
  }
  return { help, placeholder: 'N', fallback, read };
}

/** A number that may have a fraction, such as half a megabyte. */
export function amount(fallback: number, [least, most]: [number, number], help: string): Setting<number> {
  function read(value: unknown): number | Wrong {
    const number = /^(?:\d+\.?\d*|\.\d+)$/.test(String(value)) ? Number(value) : Number.NaN;
    if (number >= least && number <= most) return number;
    return new Wrong(`must be a number from ${least} to ${most}, not ${shown(value)}`);
  }
  return { help, placeholder: 'N', fallback, read };
}

export function choice<const T extends string, const Fallback extends T | undefined>(
  choices: readonly T[],
  fallback: Fallback,
  help: string,
): Setting<T | Fallback> {
  const read = (value: unknown): T | Wrong =>
    choices.find((each) => each === value) ?? new Wrong(`must be one of ${choices.join(', ')}, not ${shown(value)}`);
  return { help, placeholder: choices.join('|'), fallback, read };
}

/** Text, which `check` may refuse or mend. */
export function words<Fallback extends string | undefined>(
  placeholder: string,
  fallback: Fallback,
  help: string,
  check: (text: string) => string | Wrong = (text) => text,
): Setting<string | Fallback> {
  const read = (value: unknown): string | Wrong =>
    typeof value === 'string' && value.trim() !== '' ? check(value) : new Wrong('needs some text as its value');
  return { help, placeholder, fallback, read };
}

/** A flag that may be given several times. */
export function repeated(placeholder: string, help: string): Setting<string[]> {
  return { help, placeholder, fallback: [], many: true, read: (values) => (values as unknown[]).map(String) };
}

/** A list with commas, whose flag may also be repeated. */
export function joined<T>({ read, ...setting }: Setting<T>): Setting<T> {
  return { ...setting, many: true, read: (values) => read((values as unknown[]).join(',')) };
}
