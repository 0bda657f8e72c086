import { request as httpRequest, type IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { isJsonObject, type Json, type JsonObject } from '../common/text/json.js';
import type { DeviceSession } from '../protocol/device.js';
import { proxyFor } from './proxy-variables.js';

const HEADERS = { 'content-type': 'application/json; charset=utf-8' };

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
    throw Object.assign(new Error(typeof value.message === 'string' ? value.message : value.error), {
      name: value.error,
    });
  }
  return value;
}

export async function httpJson(
  method: Method,
  url: string,
  body: JsonObject | undefined,
  timeout: number,
): Promise<unknown> {
  const proxy = proxyFor(url, process.env);
  const request = { method, url, body: body && JSON.stringify(body), timeout };
  const { status, content } = await (proxy ? sendThrough(proxy, request) : sendDirectly(request));
  return json(content).catch(() => {
    throw new NotWebDriverError(`the answer is not WebDriver's: HTTP ${status}`);
  });
}

interface Request {
  method: Method;
  url: string;
  body: string | undefined;
  timeout: number;
}

interface Answer {
  status: string;
  content: Readable;
}

function noAnswer(timeout: number): NoAnswerError {
  return new NoAnswerError(`no answer came in ${timeout / 1000} s`);
}

async function sendDirectly({ method, url, body, timeout }: Request): Promise<Answer> {
  const request = url.startsWith('https:') ? (await import('node:https')).request : httpRequest;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(url, { method, headers: HEADERS, timeout }, resolve).on('error', reject);
    outgoing.on('timeout', () => outgoing.destroy(noAnswer(timeout))).end(body);
  });
  return { status: `${response.statusCode} ${response.statusMessage}`, content: response };
}

async function sendThrough(proxy: string, { method, url, body, timeout }: Request): Promise<Answer> {
  const { ProxyAgent, request } = await import('undici');
  const { username, password } = new URL(url);
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  const headers = { ...HEADERS, ...(username && { authorization: `Basic ${login}` }) };
  const [dispatcher, signal] = [new ProxyAgent(proxy), AbortSignal.timeout(timeout)];
  try {
    const response = await request(url, { method, headers, body, dispatcher, signal, headersTimeout: 0 });
    return { status: String(response.statusCode), content: response.body };
  } catch (error) {
    throw signal.aborted ? noAnswer(timeout) : error;
  } finally {
    void dispatcher.close();
  }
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
