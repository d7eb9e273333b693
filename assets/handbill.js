// <handbill-widget src="https://example.org/widgets/agenda">What to show until it has loaded, or if it fails</handbill-widget>
if (!customElements.get('handbill-widget')) {
  customElements.define(
    'handbill-widget',
    class extends HTMLElement {
      static observedAttributes = ['src'];

      async attributeChangedCallback(_name, _old, src) {
        const response = src && (await fetch(src, { credentials: 'omit' }).catch(() => undefined));
        if (!response?.ok || !response.headers.get('content-type')?.startsWith('text/html')) return;
        const html = await response.text();
        if (src === this.getAttribute('src')) this.innerHTML = html;
      }
    },
  );
}
