import { readFileSync } from 'node:fs';

const { dependencies } = JSON.parse(readFileSync('test/integrations/package.json', 'utf8'));

/** Whether an example imports a package that only test/integrations installs. */
export const needsIntegrations = (code) =>
  Object.keys(dependencies).some((name) => new RegExp(`from '${name}['/]`).test(code));
