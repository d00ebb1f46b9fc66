import type { Inspect } from '../../core/print.js';
import type { Pipeline } from './machine.js';

/** Shows the source and the steps. It runs nothing: a source may be endless, or readable only once. */
export function inspectPipeline(
  pipeline: Pipeline,
  [depth, options, inspect]: Parameters<Inspect>,
): string {
  if ((depth ?? 0) < 0) return '[Seq]';
  const steps: string[] = [];
  for (; 'step' in pipeline; pipeline = pipeline.upstream) steps.push(pipeline.name);
  if (pipeline.dropped > 0) steps.push('drop');
  return `Seq ${inspect({ source: pipeline.source, steps: steps.reverse() }, { ...options, depth })}`;
}
