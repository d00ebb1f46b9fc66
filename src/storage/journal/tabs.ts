/*
 * What the tabs that share a journal use to cooperate: a BroadcastChannel for notices, and a Web Lock.
 * Both only make things faster. The test of the head, in each write, is what keeps the data safe.
 */
import type { Notice, Tabs } from './storage.js';

/* The parts of the browser's API that are used, since the source is compiled without the DOM's types. */
interface Channel {
  onmessage: (event: { readonly data: unknown }) => void;
  postMessage(notice: Notice): void;
  close(): void;
  /** Node has this. Without it, an open channel would keep the process running. */
  unref?(): void;
}
interface Host {
  readonly BroadcastChannel?: new (name: string) => Channel;
  readonly navigator?: {
    readonly locks?: { request(name: string, work: () => unknown): Promise<unknown> };
  };
  readonly document?: { readonly visibilityState: string };
  addEventListener?(type: string, listener: () => void): void;
  removeEventListener?(type: string, listener: () => void): void;
  setTimeout(run: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
}

/** How long to wait for the lock. Its holder may be a frozen tab, which never lets go. */
const LOCK_PATIENCE = 5000;

export class BrowserTabs implements Tabs {
  private readonly host: Host = globalThis as object as Host;
  private readonly name: string;
  private channel: Channel | undefined = undefined;
  private isLeaving: boolean = false;
  /** Ends the current wait for the lock. */
  private stopWaiting: (() => void) | undefined = undefined;

  constructor(databaseName: string) {
    this.name = `perennial-journal ${databaseName}`;
  }

  listen(hear: (notice: Notice) => void): () => void {
    const { host } = this;
    let channel: Channel | undefined;
    const open = (): void => {
      this.isLeaving = false;
      this.channel = channel ??= this.newChannel();
      if (channel) channel.onmessage = ({ data }) => hear(Object(data));
    };
    // A message on an open channel would throw the page out of the back/forward cache.
    const close = (): void => {
      channel?.close();
      if (this.channel === channel) this.channel = undefined;
      channel = undefined;
    };
    const listeners = Object.entries<() => void>({
      pagehide: () => {
        this.isLeaving = true;
        this.stopWaiting?.();
        close();
      },
      pageshow: () => (open(), hear({})),
      visibilitychange: () => void (host.document?.visibilityState === 'visible' && hear({})),
    });
    open();
    for (const [type, listener] of listeners) host.addEventListener?.(type, listener);
    return () => {
      close();
      for (const [type, listener] of listeners) host.removeEventListener?.(type, listener);
    };
  }

  notify(notice: Notice): void {
    const channel = this.channel ?? this.newChannel();
    channel?.postMessage(notice);
    if (channel !== this.channel) channel?.close();
  }

  async exclusively<T>(work: () => Promise<T>): Promise<T> {
    const { host } = this;
    const locks = host.navigator?.locks;
    // A page that is unloading would never hear that it has the lock.
    if (!locks || this.isLeaving) return work();
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    let timer: unknown;
    try {
      await new Promise<void>((goOn) => {
        this.stopWaiting = goOn;
        timer = host.setTimeout(goOn, LOCK_PATIENCE);
        locks.request(this.name, () => (goOn(), released)).catch(() => goOn());
      });
      host.clearTimeout(timer);
      return await work();
    } finally {
      release();
    }
  }

  private newChannel(): Channel | undefined {
    const channel = this.host.BroadcastChannel && new this.host.BroadcastChannel(this.name);
    channel?.unref?.();
    return channel;
  }
}
