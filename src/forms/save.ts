import { isDeepStrictEqual } from 'node:util';
import type { Catalogue } from '../events/catalogue.js';
import { NoSuchEvent } from '../events/errors.js';
import { addPicture } from '../events/pictures.js';
import { saveRewrite } from '../events/rewrite.js';
import { openToChange, saveNew, withImagesAdopted } from '../events/saving.js';
import type { Picture } from '../images/picture.js';
import type { Asker } from '../model/asker.js';
import type { EventRecord } from '../model/event.js';
import type { Plan } from './plan.js';

/** The event was changed or deleted between reading it and the write. Nothing has been written. */
export class ChangedMeanwhile extends Error {
  override readonly name = 'ChangedMeanwhile';
}

/** Stores a plan and its poster in one transaction. `stored` is the event that the plan was made from. */
export function savePlan(
  catalogue: Catalogue,
  asker: Asker,
  { plan, stored, poster }: { plan: Plan; stored: EventRecord | undefined; poster: Picture | undefined },
): Promise<EventRecord> {
  return catalogue.write(asker, async (writer) => {
    if (poster !== undefined) await addPicture(writer, poster);
    if (stored === undefined) return saveNew(catalogue, writer, await withImagesAdopted(catalogue, writer, plan.event));
    const opened = await openToChange(catalogue, { id: stored.id, asker }, writer.queries).catch((error: unknown) =>
      error instanceof NoSuchEvent ? undefined : Promise.reject(error),
    );
    if (opened === undefined || !isDeepStrictEqual(opened.stored, stored)) throw new ChangedMeanwhile();
    return saveRewrite(catalogue, writer, opened, plan);
  });
}
