import type { Budget } from '../limits.js';
import type { Charset } from './charset.js';
import { escapeXmlAttribute, numericReference } from './escape.js';
import type { WriterSetup } from './markup-writer.js';

// What the xml and xhtml output methods share.

function checkSettings({ settings, budget }: WriterSetup): void {
  const { version = '1.0', omitXmlDeclaration, standalone, doctypeSystem } = settings;
  if (version !== '1.0' && version !== '1.1') {
    budget.fail('SESU0013', `the version of XML output must be 1.0 or 1.1, not "${version}"`);
  }
  if (omitXmlDeclaration && (standalone !== undefined || (version !== '1.0' && doctypeSystem !== undefined))) {
    const needs = standalone === undefined ? 'XML 1.1 with a doctype' : 'standalone';
    budget.fail('SEPM0009', `${needs} needs the XML declaration, which omit-xml-declaration leaves out`);
  }
  if (settings.undeclarePrefixes && version === '1.0')
    budget.fail('SEPM0010', 'undeclare-prefixes needs version="1.1"');
}

export function xmlDeclaration(setup: WriterSetup): string {
  const { isModern, omitXmlDeclaration, version = '1.0', standalone, indent, xhtml, doctypeSystem } = setup.settings;
  const { encoding = isModern ? 'UTF-8' : undefined } = setup.settings;
  if (isModern) checkSettings(setup);
  if (omitXmlDeclaration) return '';
  let text = `<?xml version="${escapeXmlAttribute(version)}"`;
  if (encoding !== undefined) text += ` encoding="${encoding}"`;
  if (standalone !== undefined) text += ` standalone="${standalone ? 'yes' : 'no'}"`;
  // Before a result that starts with text, a line break would become part of it.
  return `${text}?>${!isModern || indent || xhtml || doctypeSystem !== undefined ? '\n' : ''}`;
}

/** With a doctype or `standalone`, XSLT 2.0 allows one element at the top of a result, and no text. */
export class DocumentCheck {
  private hasElement = false;

  private constructor(private readonly budget: Budget) {}

  static of({ settings: { isModern, doctypeSystem, standalone }, budget }: WriterSetup): DocumentCheck | undefined {
    return isModern && (doctypeSystem ?? standalone) !== undefined ? new DocumentCheck(budget) : undefined;
  }

  element(): void {
    if (this.hasElement) this.refuse('a second element');
    this.hasElement = true;
  }

  text(text: string): void {
    if (/[^ \t\r\n]/.test(text)) this.refuse('text');
  }

  private refuse(what: string): never {
    return this.budget.fail('SEPM0004', `a result with doctype-system or standalone cannot have ${what} at its top`);
  }
}

/** XML 1.1 reads these as line ends, or allows them only as references. */
export function escapeForXml11(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|\u2028/gu, numericReference);
}

/** `special` matches `]]>`, and each character that has to stand outside the section. */
export function cdataSection(text: string, charset: Charset | undefined, special = /\]\]>|\r/g): string {
  const outside = (character: string): string => `]]>${numericReference(character)}<![CDATA[`;
  const safe = text.replace(special, (found) => (found === ']]>' ? ']]]]><![CDATA[>' : outside(found)));
  return `<![CDATA[${charset?.restrict(safe, outside) ?? safe}]]>`;
}
