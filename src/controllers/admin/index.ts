import type { Controllers } from '../../lib/fastify/index.js';
import { calendarPages } from './calendars.js';
import { eventListPages } from './event-list.js';
import { eventPages } from './events.js';
import { importPages } from './imports.js';
import { accountPages, invitationPages } from './passwords.js';
import { peoplePages } from './people.js';
import { posterPages } from './posters.js';
import { providerPages } from './provider.js';
import { severalPages } from './several.js';
import { signInPages } from './sign-in.js';

export const editorControllers: Controllers = {
  'admin/signIn': signInPages,
  'admin/provider': providerPages,
  'admin/invitation': invitationPages,
  'admin/account': accountPages,
  'admin/eventList': eventListPages,
  'admin/several': severalPages,
  'admin/events': eventPages,
  'admin/posters': posterPages,
  'admin/imports': importPages,
  'admin/calendars': calendarPages,
  'admin/people': peoplePages,
};
