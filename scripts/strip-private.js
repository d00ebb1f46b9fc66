// Removes the `#private;` lines from the built declarations. With them, mapped types such as
// Immer's Draft<T> and Vue's UnwrapRef<T> produce types that are no longer assignable to a collection.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

for (const name of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
  const path = `dist/${name}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^\s*#private;\r?\n/gm, ''));
}
