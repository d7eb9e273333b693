import { memoise } from '../../lib/memoise.js';
import { InvalidFields } from '../../lib/validation/faults.js';

export interface Language {
  readonly tag: string;
  /** 1 is Monday and 7 is Sunday. */
  readonly firstWeekday: number;
  readonly hasTwelveHours: boolean;
}

/** Node 20 has the property, and later versions the method. */
type LocaleWithWeek = Intl.Locale & { weekInfo?: { firstDay: number }; getWeekInfo?(): { firstDay: number } };

const DEFAULT_TAG = 'en-GB';
const LONGEST_TAG = 64;

function supportedTag(given: string): string {
  try {
    if (given.length > LONGEST_TAG) throw new RangeError('too long');
    // Left to itself, Intl would fall back on the language of the machine.
    return Intl.DateTimeFormat.supportedLocalesOf(given.replaceAll('_', '-'))[0] ?? DEFAULT_TAG;
  } catch {
    throw new InvalidFields({ lang: ['must be a language tag such as de or pt-BR'] });
  }
}

/** The language that `?lang=` names. An empty tag, or one that `Intl` has no words for, is British English. */
export const languageOf = memoise(200, (given: string): Language => {
  const tag = supportedTag(given || DEFAULT_TAG);
  const locale: LocaleWithWeek = new Intl.Locale(tag);
  return {
    tag,
    firstWeekday: (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1,
    hasTwelveHours: new Intl.DateTimeFormat(tag, { hour: 'numeric' }).resolvedOptions().hour12 === true,
  };
});
