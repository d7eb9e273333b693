/** Plural endings with their singulars; the first that fits wins. The types below read the same table. */
const ENDINGS = [
  ['people', 'person'],
  ['children', 'child'],
  ['series', 'series'],
  ['species', 'species'],
  ['news', 'news'],
  ['movies', 'movie'],
  ['cookies', 'cookie'],
  ['statuses', 'status'],
  ['aliases', 'alias'],
  ['campuses', 'campus'],
  ['quizzes', 'quiz'],
  ['status', 'status'],
  ['sses', 'ss'],
  ['shes', 'sh'],
  ['ches', 'ch'],
  ['xes', 'x'],
  ['ies', 'y'],
  ['ss', 'ss'],
  ['s', ''],
] as const;

export type Singular<Word extends string, Rules = typeof ENDINGS> = Rules extends readonly [
  readonly [infer Many extends string, infer One extends string],
  ...infer Rest,
]
  ? Word extends `${infer Stem}${Many}`
    ? `${Stem}${One}`
    : Singular<Word, Rest>
  : Word;

export type CamelCase<Name extends string> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${CamelCase<Capitalize<Tail>>}`
  : Name;

export type SnakeCase<Name extends string, Gap extends string = ''> = Name extends `${infer Head}${infer Tail}`
  ? Head extends Lowercase<Head>
    ? `${Head}${SnakeCase<Tail, Head extends '_' ? '' : '_'>}`
    : `${Gap}${Lowercase<Head>}${SnakeCase<Tail>}`
  : Name;

/** @example singular('categories') // 'category' */
export function singular(word: string): string {
  const rule = ENDINGS.find(([many]) => word.endsWith(many));
  return rule === undefined ? word : word.slice(0, -rule[0].length) + rule[1] || word;
}

/** @example plural('category') // 'categories' */
export function plural(word: string): string {
  if (/[aeiou]y$/.test(word)) return `${word}s`;
  const [many, one] = ENDINGS.find(([, ending]) => word.endsWith(ending)) ?? ['s', ''];
  return word.slice(0, word.length - one.length) + many;
}

/** @example camelCase('upcoming_events') // 'upcomingEvents' */
export function camelCase(name: string): string {
  return name.replace(/_+(.?)/gu, (_gap, letter: string) => letter.toUpperCase());
}

/** @example snakeCase('manageUser') // 'manage_user' */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[^\p{Lu}_])\p{Lu}/gu, '_$&').toLowerCase();
}
