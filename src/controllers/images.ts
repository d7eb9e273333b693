import { patchEvent } from '../events/editor.js';
import { setImage } from '../events/pictures.js';
import { openToChange } from '../events/saving.js';
import { PRIVATE, sendAnswer } from '../http/answer.js';
import { bytesIn } from '../http/body.js';
import { PicturesUnavailable } from '../images/errors.js';
import { makePicture, type Picture } from '../images/picture.js';
import type { Action } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { quote } from '../lib/text/quote.js';
import { type Asker, VISITOR } from '../model/asker.js';
import { IMAGE_TYPES, imageFile, parseImageFile } from '../model/image-name.js';
import { imageSeenBy } from '../store/images.js';
import { targetOf } from './params.js';
import { DATA_FORMATS, sendWritten } from './representations.js';
import type { Service } from './service.js';

const IMMUTABLE = { 'cache-control': 'public, max-age=31536000, immutable' };

/** Unlike other faults of the server, this one is told: only editors upload, and they can pass the remedy on. */
function explain(error: unknown): never {
  if (!(error instanceof PicturesUnavailable)) throw error;
  throw new HttpError(503, `The picture was not stored, as ${error.message}`, { cause: error.cause });
}

export function pictureOf({ settings }: Service, bytes: Buffer): Promise<Picture> {
  return makePicture(bytes, { megapixels: settings.maxImageMegapixels }).catch(explain);
}

export function imagesController(service: Service): Record<'show' | 'update' | 'destroy', Action> {
  const { catalogue, gate } = service;
  return {
    /** Not from the response cache, where a few pictures would crowd out many widgets. */
    async show(request, reply) {
      const file = `${request.params.name}.${request.params.format}`;
      const image = parseImageFile(file);
      const seenBy = async (asker: Asker | undefined): Promise<Buffer | undefined> =>
        image &&
        asker &&
        (await imageSeenBy(catalogue.database.read, asker, { name: imageFile(image), width: image.shownWidth }))?.bytes;
      const published = await seenBy(VISITOR);
      const body = published ?? (await seenBy(await gate.identify(request)));
      if (image === undefined || body === undefined) throw new HttpError(404, `No picture is named ${quote(file)}`);
      const etag = `"${image.hash}-${image.shownWidth}"`;
      const headers = { 'content-type': IMAGE_TYPES[image.extension], etag, ...(published ? IMMUTABLE : PRIVATE) };
      return sendAnswer(reply, { body, etag, headers });
    },

    async update(request, reply) {
      const format = reply.negotiate(DATA_FORMATS);
      const target = targetOf(service, request);
      // The write checks again. This spares the work on a picture that it would refuse.
      await openToChange(catalogue, target, catalogue.database.read);
      const picture = await pictureOf(service, bytesIn(request));
      return sendWritten(reply, format, await setImage(catalogue, target, picture));
    },

    async destroy(request, reply) {
      await patchEvent(catalogue, targetOf(service, request), { image_url: null, image_alt: null });
      return reply.code(204).send();
    },
  };
}
