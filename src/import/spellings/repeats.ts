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
const EVERY = /^(?:every|each|weekly on) (?:(other|[1-9]\d?) )?([a-z]+?)s?$/;

/**
 * The rule that words plainly give. "Biweekly" and "every 2nd Tuesday" have two meanings each.
 * @example ruleInWords('Every other week') // 'FREQ=WEEKLY;INTERVAL=2'
 */
export function ruleInWords(cell: string): string | undefined {
  const text = fold(cell).replace(/\.$/, '');
  const [, count, period] = EVERY.exec(text) ?? [];
  if (period === undefined) return ADVERBS.get(text);
  const interval = count === undefined ? '' : `;INTERVAL=${count === 'other' ? 2 : count}`;
  if (/^(?:day|week|month|year)$/.test(period))
    return `FREQ=${period === 'day' ? 'DAI' : period.toUpperCase()}LY${interval}`;
  if (period === 'weekday' && count === undefined) return ADVERBS.get('weekdays');
  const [weekday, other] = weekdaysNamed(period) ?? [];
  return weekday === undefined || other !== undefined ? undefined : `FREQ=WEEKLY${interval};BYDAY=${WEEKDAYS[weekday]}`;
}
