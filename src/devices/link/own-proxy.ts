// The link takes the place of the browser's proxy, so it must do what the user's own settings would have done.
import { BlockList, isIP } from 'node:net';
import { asText, isJsonObject, type Json } from '../../common/text/json.js';
import { escapeRegExp } from '../../common/text/normalize.js';
import type { BrowserSpec } from '../../project/settings.js';
import { vendorOptions } from '../web/capabilities.js';
import type { Destination } from './socks-server.js';

export interface OwnRouting {
  /** Undefined for a destination that is connected to directly. */
  proxyFor: (destination: Destination, isSecure: boolean) => URL | undefined;
  /** Applies `--host-resolver-rules`. */
  resolve: (destination: Destination) => Destination;
}

const PROXY_FLAG = /^-*(proxy-|no-proxy-server)/;

export function isProxyFlag(argument: Json): boolean {
  return PROXY_FLAG.test(asText(argument));
}

function flagOf(spec: BrowserSpec, name: string): string | undefined {
  const args = [vendorOptions(spec).args ?? []].flat().map((each) => asText(each).replace(/^-+/, ''));
  return args.findLast((each) => each.split('=')[0] === name)?.slice(name.length + 1);
}

/** A script can choose another proxy for each address, which the link cannot follow. */
export function usesProxyScript(spec: BrowserSpec): boolean {
  const { proxy } = spec.capabilities;
  return (
    (isJsonObject(proxy) && /^(pac|autodetect)$/i.test(asText(proxy.proxyType ?? ''))) ||
    (flagOf(spec, 'proxy-pac-url') ?? flagOf(spec, 'proxy-auto-detect')) !== undefined
  );
}

interface ProxySettings {
  http?: string;
  https?: string;
  /** For what the other two leave. */
  other?: string;
  bypass: string[];
}

/** From the `proxy` capability, or else Chromium's flags, or else the variables that Chromium reads on Linux. */
function proxySettingsOf(spec: BrowserSpec, env: NodeJS.ProcessEnv): ProxySettings {
  const { proxy } = spec.capabilities;
  const listIn = (text = ''): string[] =>
    text
      .split(/[;,]/)
      .map((each) => each.trim())
      .filter(Boolean);
  if (isJsonObject(proxy) && asText(proxy.proxyType ?? '').toLowerCase() !== 'system') {
    const {
      httpProxy: http,
      sslProxy: https,
      socksProxy,
      socksVersion = '5',
      noProxy = [],
    } = proxy as Record<string, string>;
    return {
      http,
      https,
      other: socksProxy && `socks${socksVersion}://${socksProxy}`,
      bypass: [noProxy].flat(),
    };
  }
  if (flagOf(spec, 'no-proxy-server') !== undefined) return { bypass: [] };
  const flag = flagOf(spec, 'proxy-server');
  if (flag !== undefined) {
    const entries = flag.split(';').map((each) => /^(?:(\w+)=)?([^,]*)/.exec(each.trim()) ?? []);
    const of = (scheme?: string): string | undefined => entries.find((entry) => entry[1] === scheme)?.[2];
    const socks = of('socks')?.replace(/^(?!\w+:\/\/)/, 'socks4://');
    return {
      http: of('http'),
      https: of('https'),
      other: of() ?? socks,
      bypass: listIn(flagOf(spec, 'proxy-bypass-list')),
    };
  }
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()] || undefined;
  const bypass = listIn(variable('no_proxy')).map((rule) => (/^[a-z]/i.test(rule) ? `*${rule}` : rule));
  return {
    http: variable('http_proxy'),
    https: variable('https_proxy'),
    other: variable('all_proxy'),
    bypass,
  };
}

function fitsPattern(pattern: string, { host, port }: Destination): boolean {
  const expression = new RegExp(
    `^${escapeRegExp(pattern.replace(/^\./, '*.')).replaceAll('\\*', '.*')}$`,
    'i',
  );
  return [host, `${host}:${port}`, `[${host}]`].some((text) => expression.test(text));
}

function isBypassed(rules: string[], destination: Destination): boolean {
  const { host } = destination;
  if (/^(127\.[\d.]+|::1|(.*\.)?localhost)$/.test(host) && !rules.includes('<-loopback>')) return true;
  return rules.some((rule) => {
    const [, network = '', bits] = /^(.*)\/(\d+)$/.exec(rule) ?? [];
    if (!isIP(network))
      return rule === '<local>'
        ? !/[.:]/.test(host)
        : fitsPattern(rule.replace(/^\w+:\/\//, ''), destination);
    const [range, family] = [new BlockList(), isIP(network) === 4 ? 'ipv4' : 'ipv6'] as const;
    range.addSubnet(network, Number(bits), family);
    return isIP(host) === isIP(network) && range.check(host, family);
  });
}

export function ownRouting(spec: BrowserSpec, env: NodeJS.ProcessEnv): OwnRouting {
  const { http, https, other, bypass } = proxySettingsOf(spec, env);
  const rules = (flagOf(spec, 'host-resolver-rules') ?? '')
    .split(',')
    .map((rule) => rule.trim().split(/\s+/));
  return {
    proxyFor(destination, isSecure) {
      const address = (isSecure ? https : http) ?? other;
      if (!address || address.startsWith('direct:') || isBypassed(bypass, destination)) return undefined;
      return new URL(address.includes('://') ? address : `http://${address}`);
    },
    resolve(destination) {
      const fitting = rules.filter(([, pattern = '']) => fitsPattern(pattern, destination));
      const [, , target] =
        (fitting.some(([verb = '']) => /^exclude$/i.test(verb)) ? undefined : fitting[0]) ?? [];
      const [, host = destination.host, port = destination.port] =
        /^\[?(.*?)\]?(?::(\d+))?$/.exec(target ?? '\n') ?? [];
      // Browsers take these names for loopback without asking the system.
      return { host: host.replace(/^.*\.localhost$/, 'localhost'), port: Number(port) };
    },
  };
}
