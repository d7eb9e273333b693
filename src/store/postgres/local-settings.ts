import pg from 'pg';

/**
 * A statement that gives no rows, and changes settings until its transaction ends. So nothing is left in a session
 * that PgBouncer hands to another client.
 */
export function setLocally(settings: Readonly<Record<string, string | number | undefined>>): string {
  const calls = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined ? [] : `set_config('${name}', ${pg.escapeLiteral(String(value))}, true) is null`,
  );
  return `select where ${calls.join(' or ')}`;
}

/**
 * Runs `preamble` and a query in one round trip and one transaction: the protocol commits at a Sync message, and only
 * the query sends one. A `begin` and a `commit` would make three round trips of each read.
 */
export function queryAfter(
  client: pg.Client,
  preamble: string,
  text: string,
  values: unknown[],
): Promise<pg.QueryResult> {
  return new Promise((resolve, reject) => {
    const config = { text, values, queryMode: 'extended' };
    // The answer is a list, with a result for each of the two.
    const query = new pg.Query(config, (error, results) =>
      error ? reject(error) : resolve([results].flat().at(-1) as pg.QueryResult),
    );
    const submit = query.submit.bind(query);
    query.submit = (connection) => {
      connection.stream.cork();
      try {
        connection.parse({ name: '', text: preamble, types: [] }, true);
        connection.bind({}, true);
        connection.execute({}, true);
        return submit(connection);
      } finally {
        connection.stream.uncork();
      }
    };
    client.query(query);
  });
}
