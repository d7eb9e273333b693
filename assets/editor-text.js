// Puts Trix in place of the description's plain textarea.

const plain = document.getElementById('description');
const formatted = document.getElementById('description_html');

/** Text as paragraphs. */
function markupOf(text) {
  const holder = document.createElement('div');
  for (const paragraph of text.split(/\n{2,}/)) {
    const lines = paragraph.split('\n').flatMap((line) => [document.createElement('br'), line]);
    holder.appendChild(document.createElement('p')).append(...lines.slice(1));
  }
  return text === '' ? '' : holder.innerHTML;
}

/** The box for a link's address takes a bare host, as the other links do, and does not hold up the form while open. */
function easeLinks(toolbar) {
  const address = toolbar.querySelector('[name=href]');
  address.setAttribute('form', '');
  function complete({ type, key }) {
    const isTaken = type === 'click' || key === 'Enter';
    if (isTaken && /^[\p{L}\d-]+(?:\.[\p{L}\d-]+)+(?:[/?#]|$)/u.test(address.value))
      address.value = `https://${address.value}`;
  }
  for (const type of ['click', 'keydown']) toolbar.addEventListener(type, complete, true);
}

/** Trix makes a space beside emphasis or a link unbreakable, so that a line could not wrap there. */
const EDGE_SPACE = /&nbsp;(?=<\/?(?:strong|em|a)\b)|(?<=<\/?(?:strong|em|a)\b[^>]*>)&nbsp;/g;

// Trix rewrites what it loads, so it has a field of its own, and the form's changes only once someone has typed.
const draft = Object.assign(document.createElement('input'), { type: 'hidden', id: 'description-draft' });
draft.value = formatted.value || markupOf(plain.value);
const label = plain.labels[0];
const editor = document.createElement('trix-editor');
label.id = 'description-label';
label.htmlFor = 'description-editor';
for (const [name, value] of Object.entries({ id: label.htmlFor, input: draft.id, 'aria-labelledby': label.id })) {
  editor.setAttribute(name, value);
}
editor.ariaMultiLine = 'true';

editor.addEventListener('trix-initialize', () => {
  // What the server would take out again is not offered.
  const unwanted =
    '.trix-button-group--file-tools, [data-trix-attribute=strike], [data-trix-attribute=heading1], [data-trix-attribute=code]';
  for (const each of editor.toolbarElement.querySelectorAll(unwanted)) each.remove();
  easeLinks(editor.toolbarElement);
  const loaded = { draft: draft.value, formatted: formatted.value, plain: plain.value };
  editor.addEventListener('trix-change', () => {
    const isAsLoaded = draft.value === loaded.draft;
    const isEmpty = editor.editor.getDocument().toString().trim() === '';
    formatted.value = isAsLoaded ? loaded.formatted : isEmpty ? '' : draft.value.replace(EDGE_SPACE, ' ');
    plain.value = isAsLoaded || !isEmpty ? loaded.plain : '';
    plain.dispatchEvent(new Event('input', { bubbles: true }));
  });
});
editor.addEventListener('trix-file-accept', (event) => event.preventDefault());

// Google Docs marks emphasis with styles, which the content policy keeps Trix from seeing, and wraps it all in a <b>.
editor.addEventListener('trix-before-paste', ({ paste }) => {
  if (!paste.html?.includes('docs-internal-guid')) return;
  paste.html = paste.html
    .replace(/<b [^>]*docs-internal-guid[^>]*>/, '')
    .replace(/<span style="([^"]*)">([^<]*)<\/span>/g, (_, style, text) => {
      const strong = /font-weight: ?700/.test(style) ? `<strong>${text}</strong>` : text;
      return /font-style: ?italic/.test(style) ? `<em>${strong}</em>` : strong;
    });
});

plain.hidden = true;
plain.after(draft, editor);
