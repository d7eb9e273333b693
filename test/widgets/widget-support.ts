import { testApp } from '../support/app.js';
import { sheet } from './stylesheet-support.js';

export const NOW = '2027-04-07T09:00:00Z';
export const HTML_WIDGETS = ['index', 'agenda', 'cards', 'month', 'next', 'detail'];
export const WIDGETS = [...HTML_WIDGETS, 'rss'];

export const LANTERNS = {
  title: 'Lantern Night',
  location: 'Harbour Hall',
  date: '2027-04-23',
  start_time: '19:00',
  end_time: '21:30',
};

/** Markup, a way out of each context, and a directive for each proxy. */
export const HOSTILE =
  `"'></a></title></script></style><script>window.ran=1</script><img src=x onerror="window.ran=1">]]>` +
  '<!--#include virtual="/secret.html" --><!--#echo var="DATE_LOCAL" -->' +
  '<esi:include src="/secret.html"/><!--esi <b>esi</b> --> &amp; $uri';

export const HOSTILE_EVENT = {
  ...LANTERNS,
  title: HOSTILE,
  location: HOSTILE,
  description: HOSTILE,
  tags: [HOSTILE],
  uid: HOSTILE,
};

/** The service on 7 April 2027, holding these events. `html` gives the body of an answer that must succeed. */
export async function appWith(events: object[], options = {}) {
  const service = await testApp({ now: NOW, ...options });
  for (const event of events) await service.create(event);
  async function html(url: string): Promise<string> {
    const response = await service.get(url);
    if (response.statusCode !== 200) throw new Error(`${response.statusCode} ${response.headers['handbill-error']}`);
    return response.body;
  }
  return { ...service, html, text: async (url: string) => textOf(await html(url)) };
}

/** What a reader sees of some markup, with all kinds of space made alike. */
export function textOf(markup: string): string {
  const text = markup.replace(/<(script|style)\b.*?<\/\1>/gs, '').replace(/<[^>]*>/g, ' ');
  return unescaped(text).replace(/\s+/g, ' ').trim();
}

export function unescaped(text: string): string {
  const named = { lt: '<', gt: '>', quot: '"', amp: '&' };
  return text.replace(/&(?:(lt|gt|quot|amp)|#(\d+));/g, (_, name, code) => named[name] ?? String.fromCodePoint(code));
}

export function schemaIn(html: string) {
  return JSON.parse(/<script type="application\/ld\+json">(.*?)<\/script>/s.exec(html)?.[1] ?? 'null');
}

/** An HTML stylesheet that can use the prefix `hb`. */
export function widget(body: string, declarations = ''): string {
  const text = sheet(body, `<xsl:output method="html" indent="no"/>${declarations}`);
  return text.replace('version="1.0"', 'version="1.0" xmlns:hb="urn:handbill" exclude-result-prefixes="hb"');
}
