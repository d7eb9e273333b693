// Comforts for an event's form. The server does the same without it, after the form is sent.

const form = document.querySelector('form.event');
const control = (name) => form.elements[`event[${name}]`];
const byId = (id) => document.getElementById(id);

// A form that has come back, with an error or from its preview, holds work that is not saved.
if (new URL(form.action).pathname === location.pathname) form.dataset.guarded = 'changed';

/* The next dates and likely twins, from the page that the server would show for the form as it stands. */
const SCHEDULE = /^(?:scope|event\[(?:title|location|date|.*_time|end_date|time_zone|repeat.*|recurrence)\])$/;
let shownDates = byId('dates').innerHTML;
function showDates(dates) {
  // A box that is replaced under a finger loses the press, and a screen reader would read the whole list again.
  if (dates.innerHTML === shownDates) return;
  shownDates = dates.innerHTML;
  // What was ticked, opened or focused while the answer was on its way stays so.
  for (const box of dates.querySelectorAll('[type=checkbox]')) {
    const old = [...byId('dates').querySelectorAll('[type=checkbox]')].find(({ value }) => value === box.value);
    if (old) box.toggleAttribute('checked', old.checked);
  }
  dates.querySelector('details')?.toggleAttribute('open', byId('dates').querySelector('details[open]') !== null);
  const focused = byId('dates').querySelector('input:focus')?.value;
  byId('dates').replaceChildren(...dates.childNodes);
  [...byId('dates').querySelectorAll('input')].find(({ value }) => value === focused)?.focus();
}

let asking;
async function refresh() {
  asking?.abort();
  asking = new AbortController();
  const body = new FormData(form);
  body.delete('event[image]');
  body.set('intent', 'show');
  const answer = await fetch(form.action, { method: 'POST', body, signal: asking.signal });
  const page = new DOMParser().parseFromString(await answer.text(), 'text/html');
  const dates = page.getElementById('dates');
  if (dates === null) return;
  showDates(dates);
  for (const option of control('repeat_on').options) {
    option.text = page.querySelector(`#repeat_on [value=${option.value}]`).text;
  }
  // It may be out of sight, so saving still asks.
  const twins = byId('twins') ? null : page.getElementById('twins');
  twins?.querySelector('[data-after-sending]').remove();
  twins?.removeAttribute('id');
  byId('live-twins').replaceChildren(twins ?? '');
}
// With no connection, the dates stay as they were.
form.addEventListener('change', ({ target }) => SCHEDULE.test(target.name) && refresh().catch(() => {}));

/* All day. */
const allDay = byId('all-day');
const times = [control('start_time'), control('end_time')];
allDay.closest('label').hidden = false;
allDay.checked = control('date').value !== '' && times[0].value === '';
allDay.addEventListener('change', () => {
  for (const time of times) {
    [time.value, time.dataset.before] = allDay.checked ? ['', time.value] : [time.dataset.before ?? '', ''];
  }
});
for (const time of times) {
  time.addEventListener('input', () => {
    allDay.checked &&= time.value === '';
  });
}

/* The last day moves with the first. */
let firstDay = control('date').valueAsNumber;
control('date').addEventListener('change', ({ target }) => {
  // While a year is being typed, it passes through 0002 and 0020.
  if (!(target.value >= '1000')) return;
  const moved = control('end_date').valueAsNumber + target.valueAsNumber - firstDay;
  if (!Number.isNaN(moved)) control('end_date').valueAsNumber = moved;
  firstDay = target.valueAsNumber;
});

/* A place brings its address, unless another has been typed. It goes again if the name turns out to be longer. */
const usual = control('address').value;
let brought = usual;
control('location').addEventListener('input', ({ target }) => {
  if (!['', brought].includes(control('address').value)) return;
  const name = target.value.trim();
  const address = [...target.list.options].find(({ value }) => value.toLowerCase() === name.toLowerCase())?.dataset
    .address;
  if (!address && brought === usual) return;
  brought = address || usual;
  control('address').value = brought;
  form.elements.addressed.value = address ? name : '';
});

/* Tags are suggested after each comma. */
const tags = control('tags');
const known = [...tags.list.options].map(({ value }) => value);
tags.addEventListener('input', () => {
  const [before] = /^(?:.*,\s*)?/.exec(tags.value);
  const taken = before.split(',').map((tag) => tag.trim());
  tags.list.replaceChildren(...known.filter((tag) => !taken.includes(tag)).map((tag) => new Option('', before + tag)));
});

// People press Enter to take a suggestion, which must not publish the event.
form.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && event.target.list) event.preventDefault();
});
