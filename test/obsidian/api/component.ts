import type { EventRef } from "./events";

export class Component {
	#loaded = false;
	#children = new Set<Component>();
	#cleanups: (() => unknown)[] = [];

	onload(): unknown {
		return undefined;
	}

	onunload() {}

	/** Hands back the result of `onload`, as the app waits for a plugin's. */
	load() {
		if (this.#loaded) return undefined;
		this.#loaded = true;
		const loading = this.onload();
		for (const child of this.#children) child.load();
		return loading;
	}

	unload() {
		if (!this.#loaded) return;
		this.#loaded = false;
		for (const child of this.#children) this.removeChild(child);
		while (this.#cleanups.length > 0) this.#cleanups.pop()?.();
		this.onunload();
	}

	addChild<Child extends Component>(child: Child) {
		this.#children.add(child);
		if (this.#loaded) child.load();
		return child;
	}

	removeChild<Child extends Component>(child: Child) {
		if (this.#children.delete(child)) child.unload();
		return child;
	}

	register(cleanup: () => unknown) {
		this.#cleanups.push(cleanup);
	}

	registerEvent(reference: EventRef) {
		this.register(() => reference.source.offref(reference));
	}

	registerDomEvent(
		target: EventTarget,
		type: string,
		callback: EventListener,
		options?: boolean | AddEventListenerOptions,
	) {
		target.addEventListener(type, callback, options);
		this.register(() => target.removeEventListener(type, callback, options));
	}

	registerInterval(id: number) {
		// `win` is the window that the plugin sees, whose timers run on the test's clock.
		const pluginWindow = document.win;
		this.register(() => pluginWindow.clearInterval(id));
		return id;
	}
}

export class MarkdownRenderChild extends Component {
	constructor(public containerEl: HTMLElement) {
		super();
	}
}
