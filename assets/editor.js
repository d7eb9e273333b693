// Comforts for every page of the editor. All of them work without it.

for (const button of document.querySelectorAll('[data-copy]')) {
  const source = document.getElementById(button.dataset.copy);
  source.addEventListener('focus', () => source.select());
  // A page on plain http has no clipboard.
  button.hidden = !navigator.clipboard;
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(source.value);
    button.textContent = 'Copied';
  });
}

for (const all of document.querySelectorAll('[data-ticks]')) {
  all.closest('label').hidden = false;
  all.addEventListener('change', () => {
    for (const box of document.getElementsByName(all.dataset.ticks)) box.checked = all.checked;
  });
}

for (const input of document.querySelectorAll('.drop input')) {
  const area = input.parentElement;
  for (const type of ['dragenter', 'dragleave', 'drop']) {
    input.addEventListener(type, () => area.classList.toggle('over', type === 'dragenter'));
  }
  input.addEventListener('change', () => {
    const [file] = input.files;
    const most = Number(input.dataset.mostBytes ?? Infinity);
    input.setCustomValidity(file?.size > most ? `Choose a file of ${Math.floor(most / 2 ** 20)} MB at most.` : '');
    input.reportValidity();
    if (!file?.type.startsWith('image/')) return;
    const picture = area.querySelector('img') ?? area.insertBefore(new Image(), area.firstChild);
    Object.assign(picture, { alt: 'The chosen poster', src: URL.createObjectURL(file) });
  });
}

// A file that misses its area would replace the page, and what was typed with it.
for (const type of ['dragover', 'drop']) {
  addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes('Files') && event.target.type !== 'file') event.preventDefault();
  });
}

const guarded = document.querySelector('[data-guarded]');
guarded?.addEventListener('input', () => {
  guarded.dataset.guarded = 'changed';
});
addEventListener('beforeunload', (event) => guarded?.dataset.guarded === 'changed' && event.preventDefault());

const PAUSE_MS = 5000;
addEventListener('submit', (event) => {
  const form = event.target;
  if (form.method !== 'post') return;
  // A second press would make a second event. After a pause it is allowed, since the first may have been stopped.
  if (form.ariaBusy) return event.preventDefault();
  if (form === guarded) guarded.dataset.guarded = '';
  form.ariaBusy = 'true';
  setTimeout(() => form.removeAttribute('aria-busy'), PAUSE_MS);
});

// A browser cannot point at a wrong field that is folded away.
addEventListener('invalid', ({ target }) => target.closest('details')?.setAttribute('open', ''), true);
