import { expect, test } from 'vitest';
import { maskSecretFields } from '../../dist/values/secret-fields.js';
import { MASK, secretValues } from '../../dist/values/secrets.js';

const secretsOf = (properties, listed) => secretValues({ files: [properties], variables: {} }, listed);

test.each([
  ['UserPass', 'abc'],
  ['USERPASS', 'abc'],
  ['pwd', 'abc'],
  ['dbPwd', 'abc'],
  ['apiKey', 'abc'],
  ['password', 1234],
  ['adminToken', '20001'],
  ['maxPassword', 'hunter2'],
])('%s: %j is a secret', (key, value) => {
  expect(secretsOf({ [key]: value })).toEqual([String(value)]);
});

test.each([
  ['tokenRetries', 0],
  ['passwordMinLength', 12],
  ['TOKEN_TTL', '3600'],
  ['tokenTimeout', '30s'],
  ['useToken', 'true'],
  ['passenger', 'Ada'],
  ['bypass', 'cache'],
])('%s: %j is none, unless it is listed', (key, value) => {
  expect(secretsOf({ [key]: value })).toEqual([]);
  expect(secretsOf({ [key]: value }, [key])).toEqual([String(value)]);
});

test.each([
  ['{"user":"ana","token":"s3cret"}'],
  ['42["login",{"password": "s3cret"}]'],
  ['{"body":"{\\"apiKey\\":\\"s3cret\\",\\"user\\":\\"ana\\"}"}'],
  ['password=s3cret&user=ana'],
  ['user%5Bname%5D=ana&user%5Bpassword%5D=s3cret'],
  [
    '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\ns3cret\r\n--b\r\nContent-Disposition: form-data; name="user"\r\n\r\nana\r\n--b--',
  ],
  ['CONNECT\nlogin:ana\npasscode:s3cret\n\n'],
  ['{"payload":{"Authorization":"s3cret"},"tokenTtl":3600,"token":null}'],
  ['/join?user=ana&access_token=s3cret#top'],
])('in the traffic %s, only the secret field is masked', (text) => {
  expect(maskSecretFields(text)).toBe(text.replace('s3cret', MASK));
});

test.each([['a"b'], ['a\\'], [['a]', 'b']], [{ value: 'a"}' }], [987654321]])(
  'a secret field with the value %j is masked whole, also inside a string',
  (password) => {
    const [given, wanted] = [password, MASK].map((value) => JSON.stringify({ password: value, user: 'ana' }));
    expect(maskSecretFields(given)).toBe(wanted);
    expect(maskSecretFields(JSON.stringify([given]))).toBe(JSON.stringify([wanted]));
  },
);
