import { SaxesParser } from 'saxes';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { damaged } from '../decode/zip.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes. `at` is the position after the tag. */
interface Visitor {
  open(name: string, attributes: Attributes, at: number, parent: string | undefined): void;
  close?(name: string, at: number): void;
}

const DEEPEST = 100;

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

/** The attribute `r:id`, whatever its prefix. */
export function relationIdIn(attributes: Attributes): string | undefined {
  return Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
}

/** A part's XML as text, without the CDATA sections that read-excel-file would lose. */
export function textOfPart(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding)
    .decode(bytes)
    .replace(/<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, text: string) =>
      text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    );
}

export function visit(xml: string, { open, close }: Visitor): void {
  const parser = new SaxesParser();
  const path: string[] = [];
  parser.on('opentag', ({ name, attributes }) => {
    const [local, parent] = [name.slice(name.indexOf(':') + 1), path.at(-1)];
    if (path.push(local) > DEEPEST) throw damaged();
    open(local, attributes, parser.position, parent);
  });
  parser.on('closetag', () => {
    const name = path.pop() ?? '';
    close?.(name, parser.position);
  });
  try {
    parser.write(xml).close();
  } catch (error) {
    throw error instanceof UnreadableFile ? error : damaged(error);
  }
}

/** The attributes of each element at a path such as `sheets/sheet`. */
export function elementsAt(xml: string | undefined, path: string): Attributes[] {
  const found: Attributes[] = [];
  if (xml !== undefined)
    visit(xml, {
      open(name, attributes, _, parent) {
        if (`${parent}/${name}` === path) found.push(attributes);
      },
    });
  return found;
}
