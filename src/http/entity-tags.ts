/** nginx and Varnish put `W/` before the ETag of an answer that they compress; Apache adds the coding to its end. */
const MARKS_OF_COMPRESSION = /W\/|-(?:gzip|br)(?=")/g;

/**
 * The tags of an `If-Match` or `If-None-Match` header, as we issued them.
 * @example issuedTags('W/"a", "b-gzip"') // ['"a"', '"b"']
 */
export function issuedTags(header: string): string[] {
  return header
    .replace(MARKS_OF_COMPRESSION, '')
    .split(',')
    .map((tag) => tag.trim());
}
