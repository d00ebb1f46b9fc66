import { execFileSync } from 'node:child_process';

/**
 * @param {string} path A Node or Bun executable.
 * @returns {{ name: string, version: string }} Such as "Node 20" and "Node 20.20.2".
 */
export function identifyRuntime(path) {
  try {
    const script = 'JSON.stringify(process.versions)';
    const { bun, node } = JSON.parse(
      execFileSync(path, ['-p', script], { encoding: 'utf8', stdio: 'pipe' }),
    );
    const version = bun ? `Bun ${bun}` : `Node ${node}`;
    return { name: version.split('.')[0], version };
  } catch (error) {
    throw new Error(`--runtime: "${path}" does not run as Node or Bun: ${error.message}`, {
      cause: error,
    });
  }
}
