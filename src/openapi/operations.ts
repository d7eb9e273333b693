import {
  FILTERS,
  FORCE,
  IF_MATCH,
  IMPORT_OPTIONS,
  LAYOUT,
  LOOK,
  OCCURRENCE,
  type Parameter,
  SCOPE,
  SITEMAP_PAGE,
  SYNC_OPTIONS,
  VIEW,
  VISIBILITY,
} from './parameters.js';
import { listOf, ref, type Schema } from './schemas.js';

/** What the route table cannot say about an action. */
export interface ActionFacts {
  summary: string;
  parameters?: Parameter[];
  /** A record, or the bytes of a file. */
  takes?: Schema | 'file';
  /** Where a PUT replaces the record, and so takes something else than a PATCH. */
  takesByPut?: Schema;
  /** 200 unless it is given. */
  status?: 201 | 204 | 303;
  /** The answer in JSON, and in XML. */
  gives?: Schema;
  /** The formats that a request may choose among. */
  formats?: string[];
  /** The media types, where the request has no choice. */
  types?: string[];
  /** Headers of the answer. */
  headers?: ('ETag' | 'Link' | 'Location')[];
}

type Shape = Omit<ActionFacts, 'summary'>;

const DATA = ['json', 'xml'];
const event: Shape = { gives: ref('Event'), formats: DATA, headers: ['ETag'] };
const edit: Shape = { ...event, takes: ref('EventChanges'), parameters: IF_MATCH };
const list: Shape = {
  gives: listOf(ref('Event')),
  formats: [...DATA, 'html', 'ics'],
  parameters: [...FILTERS, ...VISIBILITY],
  headers: ['ETag', 'Link'],
};
const widget: Shape = { types: ['text/html', '*/*'], headers: ['ETag', 'Link'] };
const calendar: Shape = { gives: ref('Calendar'), formats: DATA, headers: ['ETag'] };
const user: Shape = { gives: ref('User'), formats: DATA };
const users: Shape = { ...user, gives: listOf(ref('User')) };
const made: Shape = { status: 201, headers: ['Location'] };
const html: Shape = { types: ['text/html'] };

/** By the heading that they stand under, then by `controller#action`. */
export const ACTIONS: Record<string, Record<string, ActionFacts>> = {
  Events: {
    'events#upcoming': { summary: 'List the occurrences that have not ended, in start order', ...list },
    'events#index': { summary: 'List stored events in date order, a series once', ...list },
    'events#create': { summary: 'Create an event', ...event, ...made, takes: ref('EventInput') },
    'events#show': { summary: 'Read an event', ...event, formats: list.formats },
    'events#update': {
      summary: 'Replace an event (PUT), or change some of its fields (PATCH)',
      ...edit,
      takesByPut: ref('EventInput'),
    },
    'events#destroy': { summary: 'Delete an event', status: 204, parameters: IF_MATCH },
    'occurrences#show': { summary: 'Read one occurrence of a series', ...event, formats: [...DATA, 'html'] },
    'occurrences#update': {
      summary: 'Move, edit or cancel one occurrence, or it and those that follow',
      ...edit,
      parameters: [...SCOPE, ...IF_MATCH],
    },
    'occurrences#destroy': {
      summary: 'Remove one occurrence, or it and those that follow',
      status: 204,
      parameters: [...SCOPE, ...IF_MATCH],
    },
    'images#update': { summary: 'Give an event a JPEG, PNG, WebP, GIF or AVIF picture', ...edit, takes: 'file' },
    'images#destroy': { summary: "Take away an event's picture", status: 204, parameters: IF_MATCH },
    'images#show': {
      summary: 'An uploaded picture, at its image_url',
      types: ['image/jpeg', 'image/webp'],
      headers: ['ETag'],
    },
    'imports#create': {
      summary:
        'Import an iCalendar, CSV, TSV, Excel, JSON or XML file, in one transaction. A sync that is held is a 409',
      parameters: IMPORT_OPTIONS,
      takes: 'file',
      gives: ref('ImportReport'),
      formats: DATA,
    },
  },
  Calendars: {
    'calendars#index': { summary: 'List the calendars', ...calendar, gives: listOf(ref('Calendar')) },
    'calendars#create': { summary: 'Create a calendar', ...calendar, ...made, takes: ref('CalendarInput') },
    'calendars#show': { summary: 'Read a calendar', ...calendar },
    'calendars#update': {
      summary: "Change a calendar's name, colour or source",
      ...calendar,
      takes: ref('CalendarInput'),
    },
    'calendars#sync': {
      summary: "Fetch a calendar's source now. One that fails is a 502, and a sync that is held is a 409",
      parameters: SYNC_OPTIONS,
      gives: ref('ImportReport'),
      formats: DATA,
    },
    'submissions#new': {
      summary: 'The form on which visitors propose an event, if the calendar takes them',
      types: ['text/html'],
    },
    'submissions#create': {
      summary: 'What that form sends. The event is pending until an editor approves it',
      status: 303,
    },
    'calendars#destroy': {
      summary: 'Delete a calendar. One that has events is a 409, unless forced',
      status: 204,
      parameters: FORCE,
    },
  },
  Widgets: {
    'widgets#list': {
      summary: 'Apply a stylesheet to the upcoming events. Query parameters also set its xsl:params',
      ...widget,
      parameters: [...FILTERS, ...LOOK, ...LAYOUT],
    },
    'widgets#one': {
      summary: 'Apply a stylesheet to one event',
      ...widget,
      parameters: [...OCCURRENCE, ...LOOK, ...LAYOUT],
    },
    'widgets#source': { summary: "Read a widget's stylesheet", types: ['text/plain'] },
    'pages#event': { summary: 'A whole page for an event', ...html, parameters: [...OCCURRENCE, ...LOOK] },
    'calendarPage#show': {
      summary: 'The whole calendar as a page, for visitors',
      ...html,
      parameters: [...VIEW, ...FILTERS, ...LOOK],
    },
    'sitemap#show': {
      summary: "The calendar page and the public events' pages, for search engines",
      types: ['application/xml'],
      parameters: SITEMAP_PAGE,
    },
    'gallery#show': { summary: 'The widget gallery', ...html },
    'assets#show': {
      summary: 'handbill.css, or the custom element in handbill.js',
      types: ['text/css', 'text/javascript'],
    },
  },
  Users: {
    'users#index': { summary: 'List users', ...users },
    'users#create': { summary: 'Create a user, with a first token', ...user, ...made, takes: ref('UserInput') },
    'users#show': { summary: 'Read a user', ...user },
    'users#update': { summary: "Change a user's name, role or calendars", ...user, takes: ref('UserChanges') },
    'users#destroy': { summary: 'Remove a user, and their tokens', status: 204 },
    'users#findRecent': { summary: 'List the users who used a token or the editor lately', ...users },
    'tokens#create': { summary: 'Make another token', ...made, gives: ref('Token'), formats: DATA },
    'tokens#destroy': { summary: 'Revoke a token', status: 204 },
  },
  Service: {
    'status#routes': { summary: 'The route table', gives: listOf(ref('Route')), formats: [...DATA, 'txt'] },
    'status#health': {
      summary: 'Check the service and its database',
      gives: ref('Health'),
      types: ['application/json'],
    },
    'status#metrics': { summary: 'Metrics for Prometheus', types: ['text/plain'] },
    'docs#openapi': {
      summary: 'This description, as OpenAPI 3.1',
      gives: { type: 'object' },
      types: ['application/json'],
    },
    'docs#show': { summary: 'This description, as a page', ...html },
  },
};
