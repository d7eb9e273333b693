import { MEDIA_TYPES, type MediaTypes } from '../lib/respond/index.js';

/** Every format that the service offers anywhere. */
export const FORMATS: MediaTypes = { ...MEDIA_TYPES, txt: ['text/plain'] };
