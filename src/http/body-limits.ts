import type { Route } from '../lib/routing/index.js';

const LIMITS = {
  record: { setting: 'maxBodyMb', flag: '--max-body-mb' },
  import: { setting: 'maxImportMb', flag: '--max-import-mb' },
  image: { setting: 'maxImageMb', flag: '--max-image-mb' },
} as const;

/** The setting that limits the size of the file that a route takes. */
export function fileLimitOf(route: Route | undefined): (typeof LIMITS)[keyof typeof LIMITS] {
  return LIMITS[route?.meta.takesFile ?? 'record'];
}

/** The setting that limits the size of a route's body. Of a page's form, that is all but its file. */
export function bodyLimitOf(route: Route | undefined): (typeof LIMITS)[keyof typeof LIMITS] {
  return route?.meta.audience ? LIMITS.record : fileLimitOf(route);
}
