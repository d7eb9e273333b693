import { describe } from 'vitest';
import { computes } from '../support.js';

const top =
  '<xsl:variable name="loose" as="element()"><e xml:id="i" xml:base="http://h/a/"><f/></e></xsl:variable>' +
  '<xsl:variable name="tree"><e xml:id="i"/></xsl:variable>';

describe('names and places', () => {
  computes(
    {
      '//p:e/(name(), local-name(), namespace-uri(), node-name(@*))': 'p:e e urn:p p:k',
      "node-name(//processing-instruction()) eq QName('', 'pi'), count((node-name(/), node-name(())))": 'true 0',
      'namespace-uri(()) instance of xs:anyURI, name(()), nilled(/doc), count(nilled(/))': 'true  false 0',
      'name(//a)': '!XPTY0004',
      'root((//b)[1]) is /, root($loose/f) is $loose, count(root(()))': 'true true 0',
      "lang('EN', /doc), lang('en-US', /doc), /doc/lang('en-gb')": 'true false true',
      'has-children(//p:e), has-children($loose/f), has-children((//@n)[1]), has-children(())':
        'true false false false',
      'generate-id(/) eq generate-id(), generate-id($tree) eq generate-id(), generate-id(())': 'true false ',
      'innermost((//c, //a, /doc))/name(), outermost((//c, //a, //@n, //p:e))/name()': 'a c a a p:e',
      'path(/), path(//c/b/text()), path(//@p:k)':
        '/ /Q{}doc[1]/Q{}a[2]/Q{}c[1]/Q{}b[1]/text()[1] /Q{}doc[1]/Q{urn:p}e[1]/@Q{urn:p}k',
      '(//comment(), //processing-instruction())/path()':
        '/Q{}doc[1]/comment()[1] /Q{}doc[1]/processing-instruction(pi)[1]',
      'path($loose/f)': 'Q{http://www.w3.org/2005/xpath-functions}root()/Q{}f[1]',
      'base-uri($loose/f), count(document-uri($tree))': 'http://h/a/ 0',
      "id('i', $tree)/name()": 'e',
      "id('i', $loose)": '!FODC0001',
      "$loose/unparsed-entity-uri('a')": '!XTDE1370',
    },
    { top },
  );
});

describe('what a DTD declares', () => {
  const source =
    '<!DOCTYPE d [<!ATTLIST e id ID #IMPLIED to IDREFS #IMPLIED><!ENTITY pic PUBLIC " -//A  B" "http://h/p.gif" NDATA gif>]>' +
    '<d> <e n="1" id="a" xml:id="z" to="b a"/><e n="2" id="b" to="a"/><e n="3" id="a"/><e n="4" id="4" to="4"/></d>';
  computes(
    {
      "id(('b a', 'a', 'none', '4'))/@n, element-with-id('z')/@n": '1 2 1',
      "idref('a')/../@n, name(idref('b')), count(idref(('b a', '4')))": '1 2 to 0',
      "unparsed-entity-uri('pic'), unparsed-entity-public-id('pic'), unparsed-entity-public-id('none')":
        'http://h/p.gif -//A B ',
    },
    { source, top: '<xsl:strip-space elements="*"/>' },
  );
});

describe('base URIs', () => {
  computes(
    {
      'document-uri(/), base-uri(/), base-uri(//e/@n), count(document-uri(/d))':
        'http://h/a/in.xml http://h/a/in.xml http://h/b/c.xml 0',
    },
    { source: '<d xml:base="../b/"><e xml:base="c.xml" n="1"/></d>', baseUri: 'http://h/a/in.xml' },
  );
  computes({
    "for $r in ('g', '../../../g', '/g/.', '//g', '?y', '#s', '', 'g h/..', 'x:y') return resolve-uri($r, 'http://A/b/c/d?q')":
      'http://A/b/c/g http://A/g http://A/g/ http://g http://A/b/c/d?y http://A/b/c/d?q#s http://A/b/c/d?q http://A/b/c/ x:y',
    "resolve-uri('é', 'http://h'), count(resolve-uri((), 'http://h'))": 'http://h/é 0',
    "resolve-uri('a', 'b/c')": '!FORG0002',
    "resolve-uri('a', 'urn:b')": '!FORG0002',
    "resolve-uri('%g', 'http://h/')": '!FORG0002',
  });
});

describe('QNames', () => {
  computes({
    "for $q in QName('urn:q', 'q:n') return (prefix-from-QName($q), local-name-from-QName($q), namespace-uri-from-QName($q))":
      'q n urn:q',
    "count(prefix-from-QName(QName((), 'n'))), local-name-from-QName(QName('', 'n')) instance of xs:NCName": '0 true',
    "QName('', 'q:n')": '!FOCA0002',
    "QName('urn:q', '1')": '!FOCA0002',
    "resolve-QName('p:e', /doc) eq node-name(//p:e), count(resolve-QName((), /doc))": 'true 0',
    "resolve-QName('q:e', /doc)": '!FONS0004',
    "namespace-uri-for-prefix('p', /doc), count(namespace-uri-for-prefix('', /doc))": 'urn:p 0',
    'in-scope-prefixes(/doc)': 'xml p',
  });
});
