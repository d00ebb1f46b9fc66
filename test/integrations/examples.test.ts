import { testExamples } from '../docs/examples';
import { needsIntegrations } from './packages.js';

testExamples('test/integrations/generated', needsIntegrations);
