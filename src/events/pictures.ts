import type { Picture } from '../images/picture.js';
import type { EventRecord } from '../model/event.js';
import { IMAGES_PATH, imageFile } from '../model/image-name.js';
import type { EventWriter } from '../store/events/writer.js';
import type { Catalogue } from './catalogue.js';
import { openToChange, saveChange, type Target } from './saving.js';

/** It stays only if an event has it by the end of the transaction. */
export function addPicture({ images }: EventWriter, picture: Picture): Promise<void> {
  return images.add(picture.renditions.map((rendition) => ({ name: imageFile(picture), ...rendition })));
}

/** Gives an event a picture in place of the one that it had. */
export function setImage(catalogue: Catalogue, target: Target, picture: Picture): Promise<EventRecord> {
  const name = imageFile(picture);
  return catalogue.write(target.asker, async (writer) => {
    const opened = await openToChange(catalogue, target, writer.queries);
    await addPicture(writer, picture);
    return saveChange(catalogue, writer, opened, {
      ...opened.stored,
      image_url: catalogue.baseUrl + IMAGES_PATH + name,
    });
  });
}
