// The steps of the build that follow tsup's. docs/architecture.md describes the result.
import { writeDeclarations } from './declarations.js';
import { joinModules } from './join.js';

await joinModules();
writeDeclarations('dist');
// TypeScript takes a declaration file for CommonJS only if it lies in a CommonJS package.
writeDeclarations('dist/cjs');
