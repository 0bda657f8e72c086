// Preloaded into the runner, to record the most memory that it ever held.
process.on('exit', () =>
  require('node:fs').writeFileSync('peak-memory', String(process.resourceUsage().maxRSS / 1024)),
);
