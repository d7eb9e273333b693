import Negotiator from 'negotiator';

/** By format: the media type that is sent, then others by which a client may ask for it. */
export type MediaTypes = Readonly<Record<string, readonly [string, ...string[]]>>;

export const MEDIA_TYPES: MediaTypes = {
  json: ['application/json'],
  xml: ['application/xml', 'text/xml'],
  html: ['text/html', 'application/xhtml+xml'],
  ics: ['text/calendar'],
};

/** What a request says about the format that it wants. */
export interface FormatWish {
  /** The path's extension, without the dot. */
  readonly extension?: string;
  /** The value of `?format=`. */
  readonly format?: string;
  readonly accept?: string;
}

export interface Negotiation<Format extends string> {
  /** Undefined when nothing on offer will do, which is a 406. */
  readonly format: Format | undefined;
  /** Whether `Accept`, or the lack of it, decided: the answer then needs `Vary: Accept`. */
  readonly byAccept: boolean;
}

/**
 * Picks a format: by the extension, else by `?format=`, else by `Accept`, else the first on offer.
 * @example negotiate({ accept: 'text/xml' }, ['json', 'xml']) // { format: 'xml', byAccept: true }
 */
export function negotiate<Format extends string>(
  wish: FormatWish,
  offered: readonly Format[],
  mediaTypes: MediaTypes = MEDIA_TYPES,
): Negotiation<Format> {
  const named = wish.extension || wish.format;
  if (named) return { format: offered.find((format) => format === named), byAccept: false };
  const accept = wish.accept?.trim().toLowerCase() || '*/*';
  if (accept === '*/*') return { format: offered[0], byAccept: true };

  const formats = new Map<string, Format>();
  for (const format of offered) {
    // Another name for a type counts only when it is spelled out: `text/*` must not bring `application/xml`.
    const types = mediaTypesOf(format, mediaTypes).filter((type, index) => index === 0 || accept.includes(type));
    for (const type of types.map(withCharset)) if (!formats.has(type)) formats.set(type, format);
  }
  const best = new Negotiator({ headers: { accept } }).mediaType([...formats.keys()]);
  return { format: best === undefined ? undefined : formats.get(best), byAccept: true };
}

/** @example contentTypeOf('ics') // 'text/calendar; charset=utf-8' */
export function contentTypeOf(format: string, mediaTypes: MediaTypes = MEDIA_TYPES): string {
  const [type] = mediaTypesOf(format, mediaTypes);
  return /^text\/|json$|xml$/.test(type) ? withCharset(type) : type;
}

function withCharset(type: string): string {
  return `${type}; charset=utf-8`;
}

function mediaTypesOf(format: string, mediaTypes: MediaTypes): MediaTypes[string] {
  const types = Object.hasOwn(mediaTypes, format) ? mediaTypes[format] : undefined;
  if (types === undefined) throw new TypeError(`The format "${format}" has no media type: add it to mediaTypes`);
  return types;
}
