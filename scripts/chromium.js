// Finds Chromium for the tests, the benchmark and the example. CHROMIUM names one that is not on the PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @returns {string | undefined} */
export function findChromium() {
  const candidates = ['chromium', 'google-chrome', 'chromium-browser'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
}

/** The options with which Playwright starts it. */
export function launchOptions() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium was found: install it, or set CHROMIUM');
  return { executablePath, args: ['--disable-quic'] };
}
