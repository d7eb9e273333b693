import type { SentFile } from '../../http/form-body.js';
import type { Picture } from '../../images/picture.js';
import { HttpError } from '../../lib/respond/index.js';
import type { EventRecord } from '../../model/event.js';
import { IMAGE_TYPES, IMAGES_PATH, imageFile, ownImage, parseImageFile, widthsOf } from '../../model/image-name.js';
import { imageSeenBy } from '../../store/images.js';
import { pictureOf } from '../images.js';
import type { Service } from '../service.js';
import { bytesWithin, uploadsOf } from './files.js';
import { pages, type Visit } from './visit.js';

/** Keeps the poster that a form has sent, and gives the URL that it will have once an event uses it. */
export async function takePoster(visit: Visit, file: SentFile): Promise<string> {
  const { catalogue, settings } = visit.service;
  const picture = await pictureOf(visit.service, bytesWithin(file, settings.maxImageMb, '--max-image-mb'));
  return catalogue.baseUrl + IMAGES_PATH + (await uploadsOf(visit).holdPoster(picture));
}

export async function heldPoster(visit: Visit, url: string): Promise<Picture | undefined> {
  const image = ownImage(url, visit.service.catalogue.baseUrl);
  return image && uploadsOf(visit).poster(imageFile(image));
}

/** Where the editor's pages get pictures. The cookie does not reach the public path, which has none of a draft. */
export function postersPath({ routes }: Service): string {
  return routes.path('admin_root') + IMAGES_PATH;
}

/** The smallest rendition of an upload. An outside picture has none, and is not fetched by the editor's pages. */
export function thumbnailOf(
  service: Service,
  { image_url, visibility }: Pick<EventRecord, 'image_url' | 'visibility'>,
): string | undefined {
  const image = ownImage(image_url ?? '', service.catalogue.baseUrl);
  if (image === undefined) return undefined;
  const folder = visibility === 'public' ? service.routes.path('root') + IMAGES_PATH.slice(1) : postersPath(service);
  return folder + imageFile(image, widthsOf(image.width)[0]);
}

export const posterPages = pages({
  async show(visit) {
    const { service, request, reply, user } = visit;
    const image = parseImageFile(request.params.name ?? '');
    const [name, width] = [image ? imageFile(image) : '', image?.shownWidth ?? 0];
    const found =
      (await imageSeenBy(service.catalogue.database.read, user, { name, width })) ??
      (await uploadsOf(visit).poster(name))?.renditions.find((each) => each.width === width);
    if (image === undefined || found === undefined) throw new HttpError(404, 'There is no such picture');
    return reply.type(IMAGE_TYPES[image.extension]).send(found.bytes);
  },
});
