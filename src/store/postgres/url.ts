/** The parameters that Handbill reads itself, because `pg` gives them another meaning than libpq does. */
const OURS = /^(?:ssl(?:mode|rootcert|cert|key|negotiation)?|uselibpqcompat|options)$/;

/** One argument in `options`, where a backslash keeps a space from ending it. `-c` belongs to the word after it. */
const OPTION = /(?:-c\s+)?(?:\\.|\S)+/gs;
const SEARCH_PATH = /^(?:-c\s*|--)search[_-]path=/i;

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Server {
  /** The URL, without the parameters below. */
  connectionString: string;
  /** What is sent as `options` at start-up. */
  options: string;
  /** Set in each transaction, since PgBouncer refuses `options` and shares sessions. */
  searchPath: string | undefined;
  tls: ReadonlyMap<string, string>;
}

/** @example readUrl('postgres://db/events?options=-csearch_path=handbill', process.env).searchPath // 'handbill' */
export function readUrl(url: string, env: Environment): Server {
  // By hand: `pg` takes URLs that `URL` does not, such as one with a user and no host.
  const [, base = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const ours = new Map<string, string>();
  const theirs: string[] = [];
  for (const pair of query.split('&')) {
    const [[name, value] = ['', '']] = new URLSearchParams(pair);
    if (!OURS.test(name)) theirs.push(pair);
    else if (value !== '') ours.set(name, value);
  }
  const options: string[] = ours.get('options')?.match(OPTION) ?? [];
  const searchPath = options.findLast((option) => SEARCH_PATH.test(option));
  // Left with no options, `pg` would send PGOPTIONS, which those in a URL are meant to replace.
  const sent = env.PGOPTIONS ? options : options.filter((option) => !SEARCH_PATH.test(option));
  ours.delete('options');
  return {
    connectionString: [base, theirs.join('&')].filter(Boolean).join('?'),
    options: sent.join(' '),
    searchPath: searchPath?.replace(SEARCH_PATH, '').replace(/\\(.)/gs, '$1'),
    tls: ours,
  };
}
