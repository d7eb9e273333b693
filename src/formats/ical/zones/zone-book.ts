import { quote } from '../../../lib/text/quote.js';
import type { Instant, Zone } from '../../../lib/time/zone.js';
import { zoneNamed } from '../../../lib/time/zones.js';
import { type Component, parseComponent } from '../read/component.js';
import type { Block, Calendar } from '../read/outline.js';
import { unescapeText } from '../read/property.js';
import { CustomZone, defineZone } from './custom-zone.js';
import { matchZone } from './match.js';
import { hintFrom } from './names.js';

/** The zone that a TZID stands for. */
export interface ZoneClock {
  zone: Zone;
  /** The IANA name; for a custom zone, the likeliest one. */
  name: string;
  /** What had to be assumed. */
  doubt?: string;
}

interface Definition {
  component: Component;
  text: string;
}

export function clockNamed(name: string): ZoneClock {
  return { zone: zoneNamed(name), name };
}

/** The zones of one file. */
export class ZoneBook {
  readonly #source: string;
  readonly #calendars: Calendar[];
  readonly #fallback: ZoneClock;
  readonly #definitions = new Map<Calendar | undefined, Map<string, Definition>>();
  /** By definition and not by calendar, because a file of joined invitations repeats one zone thousands of times. */
  readonly #clocks = new Map<string, ZoneClock | undefined>();
  readonly #matches = new Map<Zone, Map<string, string | undefined>>();

  constructor(source: string, calendars: Calendar[], timeZone: string) {
    this.#source = source;
    this.#calendars = calendars;
    this.#fallback = clockNamed(timeZone);
  }

  /** The IANA zone for a calendar's times that name none: its X-WR-TIMEZONE, or else the importer's. */
  home(calendar: Calendar): ZoneClock {
    const clock = calendar.zone && this.find(unescapeText(calendar.zone.value), calendar);
    return clock === undefined ? this.#fallback : clockNamed(clock.name);
  }

  find(written: string, calendar: Calendar): ZoneClock | undefined {
    const tzid = tidy(written);
    const definition = this.#definitionsIn(calendar).get(tzid) ?? this.#definitionsIn(undefined).get(tzid);
    const key = definition?.text ?? tzid;
    if (!this.#clocks.has(key)) this.#clocks.set(key, this.#resolve(tzid, definition?.component));
    return this.#clocks.get(key);
  }

  /** The name of an IANA zone that keeps a clock's time throughout a span. */
  match({ zone, name }: ZoneClock, from: Instant, to: Instant, home: ZoneClock): string | undefined {
    if (!(zone instanceof CustomZone)) return name;
    const known = this.#matches.get(zone) ?? new Map<string, string | undefined>();
    this.#matches.set(zone, known);
    const key = `${from} ${to} ${home.name}`;
    if (!known.has(key)) known.set(key, matchZone(zone, from, to, [name, home.name]));
    return known.get(key);
  }

  #resolve(tzid: string, definition: Component | undefined): ZoneClock | undefined {
    const { name, isCertain, offset } = hintFrom(tzid);
    const defined = isCertain ? undefined : definition && defineZone(definition);
    if (defined !== undefined) {
      const location = hintFrom(definition?.first('X-LIC-LOCATION')?.value.trim() ?? '').name;
      return { zone: defined, name: name ?? location ?? this.#fallback.name };
    }
    if (name !== undefined) return clockNamed(name);
    if (offset === undefined) return undefined;
    const clock = { zone: new CustomZone(offset), name: this.#fallback.name };
    if (/^\(?(?:UTC|GMT)?[\d +:.-]*\)?$/i.test(tzid)) return clock;
    return {
      ...clock,
      doubt: `the time zone ${quote(tzid)} is not known, so it was read as its offset, with no summer time`,
    };
  }

  /** A calendar's own definitions, or those of the whole file. */
  #definitionsIn(calendar: Calendar | undefined): Map<string, Definition> {
    const known = this.#definitions.get(calendar);
    if (known !== undefined) return known;
    const blocks: Block[] = calendar?.zoneBlocks ?? this.#calendars.flatMap(({ zoneBlocks }) => zoneBlocks);
    const definitions = new Map<string, Definition>();
    for (const block of blocks.filter(({ isClosed }) => isClosed)) {
      const component = parseComponent(this.#source, block.name, block);
      const text = this.#source.slice(block.from, block.to);
      for (const { value } of component.all('TZID')) definitions.set(tidy(value), { component, text });
    }
    this.#definitions.set(calendar, definitions);
    return definitions;
  }
}

/** A TZID is escaped in a VTIMEZONE and quoted in a parameter, and some files do both in both. */
function tidy(tzid: string): string {
  return unescapeText(tzid).replaceAll('"', '').trim().replace(/:$/, '');
}
