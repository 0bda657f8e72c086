import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { bundledFile } from '../../common/own-files.js';

/** A page's script, styles and data in one file, which loads nothing but its pictures. */
export function pageFile(title: string, scriptName: string, data: object, dataFile: string): string {
  const asset = (name: string): string => readFileSync(bundledFile(name), 'utf8');
  const script = asset(scriptName);
  const policy = `default-src 'none'; img-src 'self' file: data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${asset('report-page.css')}</style>
</head>
<body>
<noscript>This report needs JavaScript. ${dataFile}, beside it, has the results.</noscript>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
