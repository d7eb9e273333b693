import type { Catalogue } from '../../events/catalogue.js';
import type { RouteSet } from '../../lib/routing/index.js';
import { DAY, formatDate, startOfDay } from '../../lib/time/wall-clock.js';
import type { Instant } from '../../lib/time/zone.js';
import { WIDGET_FUNCTIONS, type WidgetHost } from '../../widgets/functions/index.js';
import { checkDeclaredQuery } from './query.js';

/** What a folder of widgets is opened with, by the service and by commands. */
export const WIDGET_FOLDER = {
  functions: WIDGET_FUNCTIONS,
  parts: ['_page', '_gallery', '_docs'],
  check: checkDeclaredQuery,
};

type ServiceClock = Pick<Catalogue, 'zone' | 'now'> & { options: { timeZone: string } };

/** What the extension functions see during one render. It notes whether the result depends on the date. */
export class RenderHost implements WidgetHost {
  /** When the clock alone will make the result wrong. */
  goodUntil: Instant = Infinity;
  readonly #clock: ServiceClock;
  readonly #address: () => string;
  #today: string | undefined;

  constructor(
    readonly routes: RouteSet,
    clock: ServiceClock,
    address: () => string,
  ) {
    this.#clock = clock;
    this.#address = address;
  }

  get timeZone(): string {
    return this.#clock.options.timeZone;
  }

  /** Read once, so that a render that runs over midnight has one date throughout. */
  today(): string {
    if (this.#today === undefined) {
      const { zone } = this.#clock;
      const wall = zone.toWall(this.#clock.now());
      this.#today = formatDate(wall);
      this.goodUntil = zone.toInstant(startOfDay(wall) + DAY);
    }
    return this.#today;
  }

  self(changes: readonly [name: string, value: string][]): string {
    const url = new URL(this.#address());
    for (const [name, value] of changes) {
      if (value === '') url.searchParams.delete(name);
      else url.searchParams.set(name, value);
    }
    return url.href;
  }
}
