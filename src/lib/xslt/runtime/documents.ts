import type { Place } from '../errors.js';
import { readBytes } from '../files.js';
import { stringValue } from '../xml/navigate.js';
import type { NodeSet, XmlDocument } from '../xml/nodes.js';
import { parseDocument } from '../xml/parse.js';
import { asNodeSet } from './node-sets.js';
import type { Run } from './run.js';
import { isNodeSet, toText, type Value } from './values.js';

export function remembered(run: Run, key: string | XmlDocument, read: () => XmlDocument): XmlDocument {
  run.documents ??= new Map(run.base === undefined ? [] : [[run.base, run.root.document]]);
  const document = run.documents.get(key) ?? run.stripped(read());
  run.documents.set(key, document);
  run.serialOf(document);
  return document;
}

/** `file` must come from `Files.find`. */
export function documentIn(run: Run, file: string, place?: Place): XmlDocument {
  return remembered(run, file, () => parseDocument(readBytes(file, place), { file, read: run.setting.files.reader() }));
}

function open(run: Run, uri: string, from: XmlDocument, stylesheet: XmlDocument, place: Place): NodeSet {
  run.check(place);
  const [href = '', id] = uri.split('#');
  let document = from;
  if (href === '' && from === stylesheet) document = remembered(run, from.file ?? from, () => from);
  else if (href !== '') {
    const file = run.find(href, from === run.root.document ? run.base : from.file, place);
    if (file === undefined) {
      run.recover(`document() found no file "${href}", so it gives no nodes`, place);
      return [];
    }
    document = documentIn(run, file, place);
  }
  const node = id ? document.ids?.get(id) : document.root;
  if (!node) run.recover(`document() found no element with the ID "${id}", so it gives no nodes`, place);
  return node ? [node] : [];
}

/** `document()`, called in `stylesheet`. */
export function documentsOf(run: Run, stylesheet: XmlDocument, place: Place, uris: Value, base?: NodeSet): NodeSet {
  const given = base?.[0]?.document;
  if (!isNodeSet(uris)) return open(run, toText(uris), given ?? stylesheet, stylesheet, place);
  return asNodeSet(
    run,
    uris.flatMap((node) => open(run, stringValue(node), given ?? node.document, stylesheet, place)),
  );
}
