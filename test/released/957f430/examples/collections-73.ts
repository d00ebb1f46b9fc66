import { installFormatters } from 'perennial-collections/devtools';

installFormatters(); // once, at start-up
'devtoolsFormatters' in globalThis; // => true
