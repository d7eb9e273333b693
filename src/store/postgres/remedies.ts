import { SSL_MODES } from './tls.js';

const NO_TLS = 'The server does not support SSL connections';

/** By an error's code or message. The first that fits is given. */
const REMEDIES: [RegExp, string][] = [
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    'connect by a name that its certificate has, or use sslmode=verify-ca with sslrootcert=FILE',
  ],
  [/^CERT_(?:HAS_EXPIRED|NOT_YET_VALID)/, "renew the server's certificate, or correct this machine's clock"],
  [
    /^\w*(?:SELF_SIGNED|UNABLE_TO_(?:GET|VERIFY)|CERT_UNTRUSTED|CERT_SIGNATURE|INVALID_CA)/,
    "name the authority that signed the server's certificate with sslrootcert=FILE, or use sslmode=require with no root certificate to encrypt without a check",
  ],
  [new RegExp(NO_TLS), 'turn TLS on at the server, or use sslmode=prefer'],
  [
    /unsupported startup parameter/,
    'PgBouncer takes no setting but search_path in the URL; set others with ALTER ROLE',
  ],
];

export function messageOf(error: unknown): string {
  // Node reports a name with several addresses as an AggregateError, whose own message is empty.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return (first instanceof Error ? first.message : String(first)).replace(/\s+/g, ' ').trim();
}

function withRemedy(error: unknown): string {
  const text = `${(error as NodeJS.ErrnoException).code} ${messageOf(error)}`;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(text))?.[1];
  return remedy === undefined ? messageOf(error) : `${messageOf(error)}; ${remedy}`;
}

/** One line on why each way to connect failed, and what to do about it. */
export function explainRefusal(errors: readonly unknown[], mode: string): string {
  // A server without TLS is no fault where TLS was only preferred.
  const telling = errors.filter((error) => messageOf(error) !== NO_TLS);
  const causes = [...new Set((telling.length > 0 ? telling : errors).map(withRemedy))].join('; on the next try: ');
  if (SSL_MODES.includes(mode) || mode === 'no-verify') return causes;
  return `${causes} (sslmode is none of ${SSL_MODES.join(', ')}, so it counts as verify-full)`;
}
