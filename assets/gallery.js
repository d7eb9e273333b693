// The gallery works without this. It adds copy buttons, and previews that follow the controls without a reload.
const form = document.getElementById('controls');
const PAUSE_MS = 250;
let timer;
let latest;

async function update() {
  clearTimeout(timer);
  const search = `?${new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ''))}`;
  const request = new AbortController();
  latest?.abort();
  latest = request;
  try {
    const response = await fetch(search, { signal: request.signal });
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const parts = [...page.querySelectorAll('[data-live]')];
    // An error, or a widget that is new since this page was loaded.
    if (parts.length === 0 || parts.some(({ id }) => !document.getElementById(id))) return location.assign(search);
    for (const part of parts) document.getElementById(part.id).replaceChildren(...part.childNodes);
    history.replaceState(null, '', search + location.hash);
  } catch {
    if (!request.signal.aborted) location.assign(search);
  }
}

async function copy(button) {
  const code = button.parentElement.querySelector('code');
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    // A page served over plain HTTP has no clipboard.
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected';
  }
  setTimeout(() => button.replaceChildren('Copy'), 1500);
}

document.addEventListener('input', ({ target }) => {
  if (target.form !== form) return;
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE_MS);
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  update();
});
for (const button of document.querySelectorAll('.apply')) button.hidden = true;
for (const button of document.querySelectorAll('.copy')) {
  button.hidden = false;
  button.addEventListener('click', () => copy(button));
}
