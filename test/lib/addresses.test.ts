import { expect, test } from 'vitest';
import { checkAllowList, mayConnect } from '../../src/lib/validation/addresses.js';
import { Wrong } from '../../src/lib/validation/wrong.js';

const words = (text) => text.split(/\s+/);

test.each(words('8.8.8.8 172.32.0.1 100.128.0.1 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::8.8.8.8'))(
  '%s is public',
  (address) => {
    expect(mayConnect('example.org', address, undefined)).toBe(true);
  },
);

test.each(
  words(`0.0.0.0 0.1.2.3 127.0.0.1 127.255.0.9 10.0.0.1 172.31.255.255 192.168.0.1 100.64.0.1 169.254.169.254 168.63.129.16
  192.0.0.192 198.18.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 0:0:0:0:0:0:0:1 fe80::1 fe80::1%eth0 fec0::1
  fd00:ec2::254 ff02::1 2001:db8::1 4000::1 ::ffff:127.0.0.1 ::FFFF:a00:1 ::ffff:0:a00:1 ::127.0.0.1 ::8.8.8.8
  64:ff9b::10.0.0.1 64:ff9b::7f00:1 64:ff9b:1::808:808 2002:7f00:1:: 2002:808:808:: 2001:0:4136:e378:8000:63bf:3fff:fdd2
  127.1 010.0.0.1 0x7f000001 134744072 example.org`),
)('%s is not', (address) => {
  expect(mayConnect('example.org', address, undefined)).toBe(false);
  expect(mayConnect('example.org', address, 'other.example, 192.168.7.0/24')).toBe(false);
});

test.each([
  ['10.0.0.0/8', 'a.example', '10.9.9.9', true],
  ['10.0.0.0/8', 'a.example', '::ffff:10.9.9.9', true],
  ['10.0.0.0/8', 'a.example', '64:ff9b::10.9.9.9', false],
  ['10.0.0.1', 'a.example', '10.0.0.2', false],
  ['10.0.0.1', '10.0.0.1', '10.0.0.2', false],
  ['0.0.0.0/0', 'a.example', '::1', false],
  ['::/0', 'a.example', '10.0.0.1', false],
  ['10.0.0.1, [::1]', 'localhost', '::1', true],
  ['fe80::/10', 'a.example', 'fe80::1%eth0', true],
  ['Intranet.Example', 'intranet.example.', '10.0.0.1', true],
  ['bücher.example', 'xn--bcher-kva.example', '10.0.0.1', true],
  ['intranet.example', 'www.intranet.example', '10.0.0.1', false],
  ['localhost', '127.0.0.1', '127.0.0.1', false],
])('with the list %s, %s at %s: %s', (list, host, address, expected) => {
  expect(checkAllowList(list)).toBe(list);
  expect(mayConnect(host, address, list)).toBe(expected);
});

test.each([
  '',
  ...words(
    '10.0.0.0/33 ::/129 10.0.0.0/ 10.1 10.0.0.256 010.0.0.1 host/8 host:80 http://host *.example a..b fe80::1%eth0',
  ),
])('a list cannot have "%s"', (entry) => {
  expect(checkAllowList(`localhost,${entry}`)).toBeInstanceOf(Wrong);
  expect(checkAllowList(`localhost,${entry}`).message).toContain(`not "${entry}"`);
});
