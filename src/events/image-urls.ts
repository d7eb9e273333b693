import type { Asker } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import { IMAGES_PATH, imageFile, ownImage, parseImageFile } from '../model/image-name.js';
import type { Queries } from '../store/database.js';
import { imageSeenBy } from '../store/images.js';

type Pictured = Pick<EventRecord, 'image_url' | 'overrides'>;

export function hasImage({ image_url, overrides }: Pictured): boolean {
  return image_url !== null || overrides?.some((override) => override.image_url) === true;
}

/** Those of an event, and of its occurrences. */
function imageUrlsOf({ image_url, overrides = [] }: Pictured): string[] {
  return [image_url, ...overrides.map((override) => override.image_url)].filter((url) => typeof url === 'string');
}

export function withImageUrls<Event extends Pictured>(event: Event, change: (url: string) => string | null): Event {
  const changed = <Part extends Partial<Pictured>>(part: Part): Part =>
    part.image_url ? { ...part, image_url: change(part.image_url) } : part;
  return event.overrides ? { ...changed(event), overrides: event.overrides.map(changed) } : changed(event);
}

interface Lookup {
  queries: Queries;
  asker: Asker;
  baseUrl: string;
  /** Pictures that the asker has just brought, and that no event has yet. */
  added?: ReadonlySet<string>;
}

/**
 * Finds the stored pictures behind the URLs that an event has gained. One is known by its name under any host, since
 * an export or another instance may have had another base URL. A URL of ours that names none is `missing`, and is
 * taken out: it may be the picture of a draft that the asker must not publish.
 */
export async function adoptImages(
  event: EventRecord,
  before: EventRecord | undefined,
  { queries, asker, baseUrl, added }: Lookup,
): Promise<{ event: EventRecord; missing: string[] }> {
  const known = new Set(before && imageUrlsOf(before));
  const adopted = new Map<string, string | null>();
  for (const url of new Set(imageUrlsOf(event))) {
    const image = known.has(url) ? undefined : parseImageFile(url.split(IMAGES_PATH).at(-1) ?? '');
    if (image === undefined) continue;
    const name = imageFile(image);
    const isSeen = added?.has(name) || (await imageSeenBy(queries, asker, { name, width: image.width }));
    if (isSeen) adopted.set(url, baseUrl + IMAGES_PATH + name);
    else if (ownImage(url, baseUrl)) adopted.set(url, null);
  }
  if (adopted.size === 0) return { event, missing: [] };
  const missing = [...adopted.keys()].filter((url) => adopted.get(url) === null);
  return { event: withImageUrls(event, (url) => (adopted.has(url) ? (adopted.get(url) ?? null) : url)), missing };
}
