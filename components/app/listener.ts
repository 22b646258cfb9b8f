import type { ReactiveController } from 'lit';

/** Listens to something outside the host, for as long as the host is on the page. */
export class ListenerController<E extends Event = Event> implements ReactiveController {
  constructor(
    private readonly target: EventTarget,
    private readonly type: string,
    private readonly listener: (event: E) => void,
    private readonly options?: EventListenerOptions,
  ) {}

  hostConnected(): void {
    this.target.addEventListener(this.type, this.listener as EventListener, this.options);
  }

  hostDisconnected(): void {
    this.target.removeEventListener(this.type, this.listener as EventListener, this.options);
  }
}

/** The event began in an element that matches, in whichever shadow root. */
export function isFrom(event: Event, selector: string): boolean {
  return event.composedPath().some((node) => node instanceof Element && node.matches(selector));
}
