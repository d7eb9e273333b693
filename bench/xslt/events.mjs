const TITLES = ['Lantern Night', 'Bikes & Breakfast', 'Open Studio', 'Café Philosophy', 'Seed Swap'];
const PLACES = ['Harbour Hall', 'Camperdown Park', '', 'Old Library', 'The Boatshed', 'Mill Lane', 'Town Square'];
const two = (number) => String(number).padStart(2, '0');

function event(id) {
  const place = PLACES[id % PLACES.length];
  return `  <event>
    <date type="date">2027-${two(((id * 7) % 12) + 1)}-${two(((id * 11) % 28) + 1)}</date>
    <description>An evening for  all ages, with food and music from the neighbourhood, number ${id}.</description>
    <id type="integer">${id}</id>
    ${place ? `<location>${place}</location>` : '<location nil="true"/>'}
    <tags type="array">
      <tag>music</tag>
      <tag>free</tag>
    </tags>
    <title>${TITLES[id % TITLES.length].replace('&', '&amp;')} ${id}</title>
  </event>\n`;
}

/** Invented events of six fields each, out of date order. */
export function eventsXml(count) {
  const events = Array.from({ length: count }, (_, at) => event(at + 1));
  return `<?xml version="1.0" encoding="UTF-8"?>\n<events type="array">\n${events.join('')}</events>\n`;
}
