/* Time slicing: long work yields to the event loop, so that input and rendering can go on. */
declare const setTimeout: (run: () => void, milliseconds?: number) => unknown;
declare const MessageChannel:
  | (new () => Record<
      'port1' | 'port2',
      { onmessage: () => void; postMessage(data: 0): void; close(): void }
    >)
  | undefined;

/** Milliseconds of work between yields. More would delay input; fewer would slow the work. */
const SLICE = 8;

/**
 * Work never yields in its first UNBROKEN_STEPS steps, of up to a millisecond or two each. A small
 * save thus stays in one task however slow the device is, as it must in a page that is unloading.
 */
const UNBROKEN_STEPS = 8;

export class TimeSlicer {
  #since: number = Date.now();
  #steps: number = 0;

  /** Whether it is time to yield. Each read counts as a step, so read it once per step. */
  get isDue(): boolean {
    return ++this.#steps > UNBROKEN_STEPS && Math.abs(Date.now() - this.#since) >= SLICE;
  }

  async yield(): Promise<void> {
    await new Promise<void>(inNextTask);
    this.#since = Date.now();
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * A timer is the last resort, since a background tab runs at most one a second. `setImmediate` is
 * no use: in React Native it is a microtask, which lets nothing else run.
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
