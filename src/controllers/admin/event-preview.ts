import type { FastifyReply } from 'fastify';
import { hasOccurrence, occurrenceOf } from '../../events/editor.js';
import type { Plan } from '../../forms/plan.js';
import { parseWebUrl } from '../../lib/text/url.js';
import { IMAGES_PATH, ownImage } from '../../model/image-name.js';
import { widgetNamed } from '../../widgets/folder.js';
import { current } from '../pages.js';
import { widgetAnswer } from '../widget-answers.js';
import { carriedFrom } from './carried.js';
import type { Form } from './event-form.js';
import { postersPath } from './posters.js';
import { rowOf } from './rows.js';
import type { Visit } from './visit.js';

/** Shows what a form would store, through the `detail` widget. The page holds the form, to go back to or to save. */
export async function showPreview(visit: Visit, { subject, values }: Form, plan: Plan): Promise<FastifyReply> {
  const { service, request } = visit;
  const { catalogue, renderer } = service;
  const { event: whole, key } = plan;
  const event =
    key !== undefined && hasOccurrence(whole, key) ? occurrenceOf(whole, key) : current(whole, catalogue.now()).event;
  const call = { widget: widgetNamed(renderer.folder, 'detail'), query: { level: '2' }, log: request.log };
  const { body } = await widgetAnswer(service, call, { events: event, now: catalogue.now() });

  const record = {
    content: body.replaceAll(catalogue.baseUrl + IMAGES_PATH, postersPath(service)),
    carried: carriedFrom(visit, 'intent', 'event[visibility]'),
    event: subject.stored && { ...rowOf(visit, subject.stored), original_date: subject.key },
  };
  const outside = ownImage(values.image_url, catalogue.baseUrl)
    ? undefined
    : parseWebUrl(event.image_url ?? '')?.origin;
  const images = outside !== undefined && /^[\w:/.-]+$/.test(outside) ? outside : '';
  // A user's own detail.xslt may have styles in it.
  return visit.show('preview', record, { policy: { styles: "'unsafe-inline'", images } });
}
