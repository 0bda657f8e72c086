import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { codeOf } from '../../common/errors/thrown.js';
import { OWN_CODE } from '../../common/own-files.js';

export function isOwnCode(path: string): boolean {
  return path.startsWith(OWN_CODE);
}

export function isProjectCode(path: string): boolean {
  return !isOwnCode(path) && !path.includes(`${sep}node_modules${sep}`);
}

/** Where this name leads for this importer, if not to the usual place. */
export function redirectOf(
  { everywhere, inProject }: Redirects,
  specifier: string,
  importer: string,
): string | undefined {
  if (isOwnCode(importer)) return undefined;
  if (Object.hasOwn(everywhere, specifier)) return everywhere[specifier];
  return isProjectCode(importer) && Object.hasOwn(inProject, specifier) ? inProject[specifier] : undefined;
}

/** For a package that is missing or, in the version that happens to be there, cannot be required. */
export function withInstallAdvice(
  error: unknown,
  { toInstall }: Redirects,
  specifier: string,
  importer: string,
): unknown {
  const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const isUnusable = /MODULE_NOT_FOUND$|^ERR_(REQUIRE_ESM|PACKAGE_PATH_NOT_EXPORTED)$/.test(
    codeOf(error) ?? '',
  );
  if (error instanceof Error && isUnusable && Object.hasOwn(toInstall, name) && isProjectCode(importer))
    error.message = `The package "${name}" came along with kraken-node, and now has to be installed: npm install ${toInstall[name]}`;
  return error;
}

export function isCucumber(specifier: string): boolean {
  return /^@cucumber\/cucumber($|\/)/.test(specifier);
}

export function isTypeScript(path: string): boolean {
  return /\.[cm]?ts$/.test(path);
}

/** Whether a file must be imported and not required. */
export function isEsModule(path: string): boolean {
  if (/\.m[jt]s$/.test(path)) return true;
  if (/\.c[jt]s$/.test(path)) return false;
  const type = packageType(dirname(path));
  if (type !== undefined || isTypeScript(path)) return type === 'module';
  return hasModuleSyntax(path);
}

export function hasModuleSyntax(path: string): boolean {
  return /^(import\s*[\w{*'"]|export\s)/m.test(readFileSync(path, 'utf8'));
}

export function importsDynamically(path: string): boolean {
  return /\.c?js$/.test(path) && /\bimport\s*\(/.test(readFileSync(path, 'utf8'));
}

function packageType(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest))
    return /"type"\s*:\s*"(module|commonjs)"/.exec(readFileSync(manifest, 'utf8'))?.[1];
  return dirname(folder) === folder ? undefined : packageType(dirname(folder));
}

/** Where module names lead in a worker, whatever is installed. Values are absolute paths. */
export interface Redirects {
  everywhere: Record<string, string>;
  /** Only for the project's own files, not for its packages. */
  inProject: Record<string, string>;
  /** For packages that the project may have used without declaring them: what to install, as `name@version`. */
  toInstall: Record<string, string>;
}
