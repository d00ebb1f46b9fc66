import { manualExamples, testExamples } from '../docs/examples';
import { needsIntegrations } from './packages.js';

testExamples(
  'test/integrations/generated',
  manualExamples().filter(({ code }) => needsIntegrations(code)),
);
