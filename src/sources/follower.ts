import { calendarNamed } from '../calendars/calendars.js';
import type { Catalogue } from '../events/catalogue.js';
import { UnreadableFile } from '../formats/unreadable-file.js';
import { writeSizeOf } from '../import/read-files.js';
import { Tally } from '../import/report.js';
import { Snapshot } from '../import/sync/snapshot.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { OPERATOR, refuseOthersCalendar } from '../model/asker.js';
import { sha256 } from '../model/uid.js';
import { type FETCH_SETTINGS, megabytesToBytes } from '../settings/derived.js';
import type { Values } from '../settings/setting.js';
import { VERSION } from '../settings/version.js';
import { allCalendars } from '../store/calendars.js';
import type { Queries, WriteSize } from '../store/database.js';
import { DatabaseUnavailable } from '../store/errors.js';
import type { EventWriter } from '../store/events/writer.js';
import { SourceFailed } from './fetch/errors.js';
import type { Fetched } from './fetch/fetch-source.js';
import { withoutSecrets } from './fetch/secrets.js';
import { Line } from './line.js';
import { afterFailure, afterFetch, afterNoChange, noChangeSince } from './results.js';
import { type Source, saveSource, sourceOf } from './source.js';
import { applySnapshot, type Synced, type SyncOptions } from './sync-files.js';
import { LEASE_MARGIN } from './timetable.js';

type Request = Pick<SyncOptions, 'asker' | 'dryRun' | 'force' | 'asks' | 'onNotice'>;
/** A source as it stood when a fetch began. Its `turn` is that fetch's. */
type Claim = Source & { url: string };

export interface FollowerOptions extends Values<typeof FETCH_SETTINGS> {
  /** Hears how each fetch went, but for dry runs. */
  onResult?: ((calendar: string, result: Synced | SourceFailed) => void) | undefined;
}

/** A file that is slow to read holds up the next for this long. */
const MOST_MS_AHEAD = 1000;
const OVERTAKEN = 'a later fetch or a change of the source came first, so this one was not used';

/** Fetches the sources of a database's calendars, and syncs them. */
export class Follower {
  readonly #catalogue: Catalogue;
  readonly #options: FollowerOptions;
  readonly #stopping = new AbortController();
  /** Any number of sources may be on their way. Those that have arrived are read and stored in this line. */
  readonly arrivals = new Line(MOST_MS_AHEAD);

  constructor(catalogue: Catalogue, options: FollowerOptions) {
    this.#catalogue = catalogue;
    this.#options = options;
  }

  /** Fetches a calendar's source now. Throws `SourceFailed` if that gives no calendar, and then no event has changed. */
  async refresh(slug: string, request: Request): Promise<Synced> {
    const find = async (queries: Queries): Promise<Claim> => {
      calendarNamed(slug, await allCalendars(queries));
      refuseOthersCalendar(request.asker, slug);
      const { url, ...source } = await sourceOf(queries, slug);
      if (url === null)
        throw new InvalidFields({ source_url: [`is not set, so the calendar ${slug} has nothing to fetch`] });
      return { ...source, url };
    };
    if (request.dryRun) return this.#fetchAndSync(await find(this.#catalogue.database.read), request);
    const claim = await this.#catalogue.write(OPERATOR, async ({ queries }) =>
      this.#claim(queries, await find(queries)),
    );
    return this.#run(claim, request);
  }

  /** Claims a source if it is still due, as it is for one instance only. `done` never fails because the source does. */
  async startIfDue(slug: string): Promise<{ done: Promise<unknown> } | undefined> {
    const claim = await this.#catalogue.write(OPERATOR, async ({ queries }) => {
      const { url, ...source } = await sourceOf(queries, slug);
      return url === null || source.due_at > this.#catalogue.now()
        ? undefined
        : this.#claim(queries, { ...source, url });
    });
    const unlessOfSource = (error: unknown): unknown => error instanceof SourceFailed || Promise.reject(error);
    return claim && { done: this.#run(claim, { asker: OPERATOR }).catch(unlessOfSource) };
  }

  /** Fetches an address that no calendar need have, for someone to see what it holds. Throws `SourceFailed`. */
  async sample(url: string, options: Source['options']): Promise<Fetched> {
    const fetched = await this.#fetch({ url, options, validators: undefined }, false);
    if (fetched === 'unchanged') throw new SourceFailed('the source says that it has not changed, and sends nothing');
    return fetched;
  }

  /** Calls off the fetches under way. Their sources are due again at once, for whichever instance is next. */
  stop(): void {
    this.#stopping.abort(new SourceFailed('the service is stopping'));
  }

  async #claim(queries: Queries, source: Claim): Promise<Claim> {
    const due_at = this.#catalogue.now() + Math.ceil(this.#options.fetchTimeout) + LEASE_MARGIN;
    const claim = { ...source, turn: source.turn + 1, due_at };
    await saveSource(queries, claim);
    return claim;
  }

  async #run(claim: Claim, request: Request): Promise<Synced> {
    try {
      const synced = await this.#fetchAndSync(claim, request);
      this.#options.onResult?.(claim.calendar, synced);
      return synced;
    } catch (error) {
      if (error instanceof DatabaseUnavailable) throw error;
      const failure = error instanceof SourceFailed ? error : new SourceFailed('Handbill failed: see its log');
      const isStopped = error === this.#stopping.signal.reason;
      await this.#settle(claim, { asker: OPERATOR }, async (source) => ({
        source: isStopped ? { ...source, due_at: 0 } : afterFailure(source, failure, this.#catalogue.now()),
      }));
      if (!isStopped) this.#options.onResult?.(claim.calendar, failure);
      throw error;
    }
  }

  /** One transaction for a fetch's result. There is none if a fetch that began later, or another source, has come first. */
  #settle<Result extends { source: Source }>(
    claim: Claim,
    { asker, size }: { asker: Request['asker']; size?: WriteSize },
    work: (source: Source, writer: EventWriter) => Promise<Result>,
  ): Promise<Result | undefined> {
    return this.#catalogue.write(
      asker,
      async (writer) => {
        const source = await sourceOf(writer.queries, claim.calendar);
        if (source.url !== claim.url || source.settled_turn >= claim.turn) return undefined;
        const result = await work(source, writer);
        await saveSource(writer.queries, result.source);
        return result;
      },
      size,
    );
  }

  async #fetchAndSync(claim: Claim, request: Request): Promise<Synced> {
    const catalogue = this.#catalogue;
    const { url, calendar, validators, options: own } = claim;
    const { map, date_order: dateOrder, time_zone: timeZone = catalogue.options.timeZone, encoding, sheet } = own;
    const redact = (text: string): string => withoutSecrets(text, url);
    const options = { ...request, calendar, map, dateOrder, timeZone, encoding, sheet, redact };
    const reading = sha256(JSON.stringify([url, own, timeZone, catalogue.options.limits, VERSION]));
    const mayBeUnchanged = validators?.reading === reading && !request.force && !request.dryRun;
    const fetched = await this.#fetch(claim, mayBeUnchanged);
    const synced = await (fetched === 'unchanged'
      ? this.#settle(claim, request, async (source) => {
          const tally = noChangeSince(source, request.onNotice);
          return { tally, held: undefined, source: afterNoChange(source, claim.turn, tally, catalogue.now()) };
        })
      : this.#sync(claim, { ...fetched, validators: { ...fetched.validators, reading } }, options));
    if (synced !== undefined) return synced;
    const tally = new Tally(request.onNotice);
    tally.add({ kind: 'warning', place: 'file', cause: OVERTAKEN });
    return { tally, held: undefined };
  }

  async #fetch(
    { url, options, validators }: Pick<Claim, 'url' | 'options' | 'validators'>,
    mayBeUnchanged: boolean,
  ): Promise<Fetched | 'unchanged'> {
    // undici takes long to load, and most services follow nothing.
    const { fetchSource } = await import('./fetch/fetch-source.js');
    const { allowSource, maxImportMb, fetchTimeout, maxRedirects } = this.#options;
    return fetchSource(url, {
      allowList: allowSource,
      userAgent: options.user_agent,
      validators: mayBeUnchanged ? validators : undefined,
      maxBytes: megabytesToBytes(maxImportMb),
      timeoutMs: fetchTimeout * 1000,
      maxRedirects,
      now: this.#catalogue.now(),
      signal: this.#stopping.signal,
    });
  }

  async #sync(
    claim: Claim,
    { validators, ...file }: Fetched & Pick<Source, 'validators'>,
    options: SyncOptions,
  ): Promise<Synced | undefined> {
    const catalogue = this.#catalogue;
    const leave = await this.arrivals.join();
    try {
      const onProgress = (): void => this.#stopping.signal.throwIfAborted();
      const snapshot = await Snapshot.read(catalogue, [file], { ...options, onProgress });
      if (options.dryRun) return await applySnapshot(catalogue, undefined, { snapshot, source: claim }, options);
      return await this.#settle(claim, { asker: options.asker, size: writeSizeOf([file]) }, async (source, writer) => {
        const synced = await applySnapshot(catalogue, writer, { snapshot, source }, options);
        const read = { ...synced.source, time_zone: options.timeZone };
        // A 304 would keep an event back when its day has come.
        const kept = snapshot.hasEarlyItems ? undefined : validators;
        return { ...synced, source: afterFetch(read, claim.turn, kept, catalogue.now()) };
      });
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      throw new SourceFailed(`what the source sent cannot be used: ${withoutSecrets(error.message, claim.url)}`);
    } finally {
      leave();
    }
  }
}
