// Makes two corrections to the built declarations, for which the tools have no option.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

for (const name of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
  const path = `dist/${name}`;
  const mended = readFileSync(path, 'utf8')
    // With this line, mapped types such as Immer's Draft<T> and Vue's UnwrapRef<T> give types that
    // are no longer assignable to a collection.
    .replace(/^\s*#private;\r?\n/gm, '')
    // The class is exported as a type only, which the bundler forgets.
    .replace(/^(export \{.*, )Seq,/m, '$1type Seq,');
  writeFileSync(path, mended);
}
