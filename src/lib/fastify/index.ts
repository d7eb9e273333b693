export { HttpError, toXml, type XmlOptions } from '../respond/index.js';
export type { Action, Controllers, RoutedRequest } from './controllers.js';
export { type HandbillOptions, handbill as default } from './plugin.js';
export type { Responders } from './respond-to.js';
export type { ViewOptions } from './xslt-view.js';
