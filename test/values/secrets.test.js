import { expect, test } from 'vitest';
import { MASK, maskSecretFields, secretValues } from '../../dist/values/secrets.js';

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
  ['/join?user=ana&access_token=s3cret#top'],
])('in the traffic %s, only the secret field is masked', (text) => {
  expect(maskSecretFields(text)).toBe(text.replace('s3cret', MASK));
});
