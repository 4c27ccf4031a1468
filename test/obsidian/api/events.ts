// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each event has its own parameters
type Callback = (...data: any[]) => unknown;

export interface EventRef {
	source: Events;
	name: string;
	callback: Callback;
	context: unknown;
}

/** The app logs a listener's error and goes on. Here it also surfaces, to fail the test. */
export function isolated(work: () => unknown) {
	try {
		work();
	} catch (error) {
		void Promise.reject(error);
	}
}

export class Events {
	readonly listeners = new Set<EventRef>();

	on(name: string, callback: Callback, context?: unknown) {
		const reference: EventRef = { source: this, name, callback, context };
		this.listeners.add(reference);
		return reference;
	}

	off(name: string, callback: Callback) {
		for (const listener of this.listeners) {
			if (listener.name === name && listener.callback === callback) this.offref(listener);
		}
	}

	offref(reference: EventRef) {
		this.listeners.delete(reference);
	}

	trigger(name: string, ...data: unknown[]) {
		for (const listener of [...this.listeners]) {
			if (listener.name === name) isolated(() => listener.callback.apply(listener.context, data));
		}
	}
}
