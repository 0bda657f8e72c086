import { request as httpRequest, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { isJsonObject, type Json, type JsonObject } from '../common/text/json.js';
import type { DeviceSession } from '../protocol/device.js';

type Method = 'GET' | 'POST' | 'DELETE';

export class NoAnswerError extends Error {}
export class NotWebDriverError extends Error {}

/** The runner needs only a few WebDriver calls, and making them itself spares it loading WebdriverIO. */
export async function webdriverCall(
  method: Method,
  url: string,
  body?: JsonObject,
  timeout = 10_000,
): Promise<Json> {
  const answer = await httpJson(method, url, body, timeout);
  const value = isJsonObject(answer) ? (answer.value ?? null) : null;
  if (isJsonObject(value) && typeof value.error === 'string') {
    throw new Error(typeof value.message === 'string' ? value.message : value.error);
  }
  return value;
}

export async function httpJson(
  method: Method,
  url: string,
  body: JsonObject | undefined,
  timeout: number,
): Promise<unknown> {
  const request = url.startsWith('https:') ? (await import('node:https')).request : httpRequest;
  const headers = { 'content-type': 'application/json; charset=utf-8' };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(url, { method, headers, timeout }, resolve).on('error', reject);
    outgoing.on('timeout', () =>
      outgoing.destroy(new NoAnswerError(`no answer came in ${timeout / 1000} s`)),
    );
    outgoing.end(body && JSON.stringify(body));
  });
  return json(response).catch(() => {
    throw new NotWebDriverError(
      `the answer is not WebDriver's: HTTP ${response.statusCode} ${response.statusMessage}`,
    );
  });
}

export async function createSession(
  url: string,
  requested: JsonObject,
  timeout: number,
): Promise<DeviceSession> {
  const body = { capabilities: { alwaysMatch: requested, firstMatch: [{}] } };
  const value = await webdriverCall('POST', `${url}/session`, body, timeout);
  if (!isJsonObject(value) || typeof value.sessionId !== 'string' || !isJsonObject(value.capabilities)) {
    throw new Error('the answer holds no session');
  }
  return {
    url,
    sessionId: value.sessionId,
    capabilities: value.capabilities,
    requestedCapabilities: requested,
  };
}

export function sessionCall(
  session: DeviceSession,
  method: Method,
  path: string,
  body?: JsonObject,
  timeout?: number,
): Promise<Json> {
  return webdriverCall(method, `${session.url}/session/${session.sessionId}${path}`, body, timeout);
}
