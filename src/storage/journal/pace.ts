declare const setTimeout: (run: () => void) => unknown;
declare const MessageChannel:
  | (new () => Record<
      'port1' | 'port2',
      { onmessage: () => void; postMessage(data: 0): void; close(): void }
    >)
  | undefined;

/** Milliseconds of work between two turns of the event loop. */
const SLICE = 8;

/** Lets long work give way to input and drawing. */
export class Pace {
  #since: number = Date.now();

  get isDue(): boolean {
    return Math.abs(Date.now() - this.#since) >= SLICE;
  }

  async giveWay(): Promise<void> {
    await new Promise<void>(inNextTask);
    this.#since = Date.now();
  }
}

/**
 * A timer is the last resort, since a background tab gets one a second at best. `setImmediate` will
 * not do: in React Native it is a microtask, which lets nothing else run.
 */
function inNextTask(run: () => void): void {
  if (typeof MessageChannel !== 'function') return void setTimeout(run);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    run();
  };
  port2.postMessage(0);
}
