import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** For Playwright. CHROMIUM names a browser that is not on the PATH. */
export function launchOptions() {
  const executablePath =
    process.env.CHROMIUM ??
    ['chromium', 'google-chrome', 'chromium-browser']
      .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!executablePath) throw new Error('No Chromium was found: install it, or set CHROMIUM');
  return { executablePath, args: ['--disable-quic'] };
}
