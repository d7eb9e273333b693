/** One name in full, and then its abbreviations. */
export type Spellings = readonly string[];

export interface DateNames {
  /** A language tag. */
  readonly language: string;
  readonly months: readonly Spellings[];
  /** As they stand beside a day. Polish, Greek and others inflect them there. */
  readonly monthsInDates: readonly Spellings[];
  /** Monday first. */
  readonly weekdays: readonly Spellings[];
  readonly halfDays: readonly Spellings[];
  /** Before the year 1, and from then on. */
  readonly eras: readonly Spellings[];
}

const spellings = (names: string): Spellings[] => names.split(' ').map((name) => name.split('/'));
const MONTHS = spellings('January February March April May June July August September October November December');

/** Spelled out, because the first use of `Intl` takes longer than most transforms. */
export const ENGLISH: DateNames = {
  language: 'en',
  months: MONTHS,
  monthsInDates: MONTHS,
  weekdays: spellings('Monday/Mon Tuesday/Tues Wednesday/Weds Thursday/Thurs Friday/Fri Saturday/Sat Sunday/Sun'),
  halfDays: spellings('A.M./Am P.M./Pm'),
  eras: spellings('BC AD'),
};

function namesFromIntl(language: string): DateNames {
  const read = (part: string, instants: number[], ...styles: Intl.DateTimeFormatOptions[]): Spellings[] => {
    const formats = styles.map(
      (style) => new Intl.DateTimeFormat(language, { ...style, calendar: 'gregory', timeZone: 'UTC' }),
    );
    return instants.map((instant) =>
      formats.flatMap((format) => {
        const name = format.formatToParts(instant).find(({ type }) => type === part)?.value ?? '';
        // Japanese and Chinese months are a number and a sign, which `Intl` gives as separate parts.
        const whole = /^\d+$/.test(name) && !format.resolvedOptions().day ? format.format(instant) : name;
        return [whole, whole.replace(/\.$/, '')];
      }),
    );
  };
  const firsts = MONTHS.map((_, month) => Date.UTC(2001, month));
  const week = ENGLISH.weekdays.map((_, day) => Date.UTC(2001, 0, 1 + day));
  const months = read('month', firsts, { month: 'long' }, { month: 'short' });
  const inDates = read('month', firsts, { month: 'long', day: 'numeric' }, { month: 'short', day: 'numeric' });
  const hours = [9, 15].map((hour) => Date.UTC(2001, 0, 1, hour));
  return {
    language,
    months,
    monthsInDates: months.map((alone, at) =>
      alone.map((name, form) => inDates[at]?.[form]?.replace(/^\d+$/, '') || name),
    ),
    weekdays: read('weekday', week, { weekday: 'long' }, { weekday: 'short' }),
    halfDays: read('dayPeriod', hours, { hour: 'numeric', hour12: true }),
    eras: read('era', [Date.UTC(-1, 0), Date.UTC(2001, 0)], { era: 'short' }),
  };
}

/** Undefined if there are none for the language. No language means English, whatever the machine speaks. */
export function namesIn(tag: string): DateNames | undefined {
  if (/^(?:$|en(?:$|[-_]))/i.test(tag)) return ENGLISH;
  try {
    const [language] = Intl.DateTimeFormat.supportedLocalesOf(tag.replaceAll('_', '-'));
    return language === undefined ? undefined : namesFromIntl(language);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
