import { WEEKDAYS } from '../../lib/time/recurrence/index.js';
import { fold, weekdaysNamed } from './names.js';

const ADVERBS = new Map(
  Object.entries({
    DAILY: 'daily taglich quotidien diario giornaliero dagelijks',
    WEEKLY: 'weekly wochentlich hebdomadaire semanal settimanale wekelijks',
    'WEEKLY;INTERVAL=2': 'fortnightly zweiwochentlich tweewekelijks',
    'WEEKLY;BYDAY=MO,TU,WE,TH,FR': 'weekdays',
    MONTHLY: 'monthly monatlich mensuel mensual mensile maandelijks',
    YEARLY: 'yearly annually jahrlich annuel anual annuale jaarlijks',
  }).flatMap(([rule, words]) => words.split(' ').map((word) => [word, `FREQ=${rule}`] as const)),
);
const EVERY = /^(?:every|each|weekly on) (?:(other|[1-9]\d?) )?([a-z][a-z ,&/]*)$/;
const PLURALS = /^(?:on )?([a-z]+days(?:(?:, | and | & )[a-z]+days)*)$/;
const ORDINALS = ['last', 'first 1st', 'second 2nd', 'third 3rd', 'fourth 4th'].map((words) => words.split(' '));
const IN_MONTH = /^(?:(?:every|each|the|monthly on(?: the)?) )?(\w+) ([a-z]+) (?:of|in) (?:the|every|each) month$/;

/** @example byDay('tuesdays and thu') // 'TU,TH' */
function byDay(names: string): string | undefined {
  const days = names.split(/ ?(?:[,&/]|\band\b) ?/).map((name) => weekdaysNamed(name.replace(/(?<=day)s$/, '')) ?? []);
  return days.every(({ length }) => length === 1) ? days.map(([day = 0]) => WEEKDAYS[day]).join(',') : undefined;
}

function monthly(text: string): string | undefined {
  const [, ordinal = '', name = ''] = IN_MONTH.exec(text) ?? [];
  const [position, day] = [ORDINALS.findIndex((words) => words.includes(ordinal)), byDay(name)];
  return position < 0 || day === undefined ? undefined : `FREQ=MONTHLY;BYDAY=${position || -1}${day}`;
}

/**
 * The rule that words plainly give. "Biweekly" and "every 2nd Tuesday" have two meanings each.
 * @example ruleInWords('Every other week') // 'FREQ=WEEKLY;INTERVAL=2'
 */
export function ruleInWords(cell: string): string | undefined {
  const text = fold(cell).replace(/\.$/, '');
  const known = ADVERBS.get(text) ?? monthly(text);
  const [, count, period = PLURALS.exec(text)?.[1]] = EVERY.exec(text) ?? [];
  if (known !== undefined || period === undefined) return known;
  const interval = count === undefined ? '' : `;INTERVAL=${count === 'other' ? 2 : count}`;
  const [, unit] = /^(day|week|month|year)s?$/.exec(period) ?? [];
  if (unit !== undefined) return `FREQ=${unit === 'day' ? 'DAI' : unit.toUpperCase()}LY${interval}`;
  if (/^weekdays?$/.test(period) && count === undefined) return ADVERBS.get('weekdays');
  const days = byDay(period);
  return days && `FREQ=WEEKLY${interval};BYDAY=${days}`;
}
