import type { App } from "./api/app";
import type { Timers } from "./timers";

const HIDDEN = ["process", "Buffer", "global", "fetch", "XMLHttpRequest", "setImmediate"];

/** Reads like `target`, except for the members given. */
function overlay<Target extends object>(target: Target, members: Record<string, unknown>): Target {
	return new Proxy({} as Target, {
		get(_, key: string) {
			if (Object.hasOwn(members, key)) return members[key];
			const value = Reflect.get(target, key);
			// Native methods refuse a proxy as `this`. Constructors start with a capital.
			return typeof value === "function" && /^[a-z]/.test(String(key)) ? value.bind(target) : value;
		},
		set: (_, key, value) => Reflect.set(members, key, value),
		has: (_, key: string) => (key in members ? members[key] !== undefined : key in target),
	});
}

function dateOn(now: () => number) {
	return new Proxy(Date, {
		construct: (_, given, subclass) =>
			Reflect.construct(Date, given.length > 0 ? given : [now()], subclass),
		get: (_, key) => (key === "now" ? now : Reflect.get(Date, key)),
	});
}

interface Listener {
	description: string;
	callback: unknown;
	remove: () => void;
}

/** The globals as the plugin sees them. It is a guard against slips, not a security boundary. */
export function createSandbox(app: App, timers: Timers) {
	const { device } = app;
	const listeners = new Set<Listener>();

	const tracked = (name: string, target: EventTarget) => ({
		addEventListener(type: string, callback: EventListener, options?: AddEventListenerOptions) {
			const forget = () => listeners.delete(listener);
			const remove = () => {
				target.removeEventListener(type, callback, options);
				forget();
			};
			const listener = { description: `${name} listener for ${type}`, callback, remove };
			listeners.add(listener);
			target.addEventListener(type, callback, options);
			if (options?.once) target.addEventListener(type, forget, options);
			options?.signal?.addEventListener("abort", forget);
		},
		removeEventListener(type: string, callback: EventListener) {
			for (const listener of listeners) {
				const sameType = listener.description === `${name} listener for ${type}`;
				if (sameType && listener.callback === callback) listener.remove();
			}
		},
	});

	const navigatorOf = (hasFocus: () => boolean) => {
		const withFocus = <T>(use: () => T) =>
			hasFocus() ? app.whileRunning(use) : Promise.reject(new Error("Document is not focused."));
		return overlay(navigator, {
			get onLine() {
				return device.online;
			},
			clipboard: {
				readText: () => withFocus(() => device.clipboard),
				writeText: (text: string) => withFocus(() => void (device.clipboard = text)),
			},
		});
	};

	let isLeavingApp = false;
	const pluginDocument = overlay(document, tracked("document", document));
	const globals: Record<string, unknown> = {
		...Object.fromEntries(HIDDEN.map((name) => [name, undefined])),
		...tracked("window", window),
		document: pluginDocument,
		activeDocument: pluginDocument,
		Date: dateOn(() => device.clock.now()),
		setTimeout: timers.setTimeout,
		setInterval: timers.setInterval,
		requestAnimationFrame: timers.requestAnimationFrame,
		clearTimeout: timers.clear,
		clearInterval: timers.clear,
		cancelAnimationFrame: timers.clear,
		sleep: (delay: number) => new Promise((resolve) => timers.setTimeout(resolve, delay)),
		nextFrame: () => new Promise((resolve) => timers.requestAnimationFrame(resolve)),
		open(url: string | URL) {
			// A phone leaves for its browser at the first call, and drops those that follow at once.
			if (app.running && !isLeavingApp) device.openedUrls.push(String(url));
			isLeavingApp = device.mobile;
			queueMicrotask(() => (isLeavingApp = false));
			return null;
		},
		navigator: navigatorOf(() => !device.isPoppedOut),
	};
	const pluginWindow = overlay(window, { ...globals, require: undefined });
	for (const name of ["window", "self", "globalThis"]) {
		globals[name] = pluginWindow;
		Reflect.set(pluginWindow, name, pluginWindow);
	}
	globals.activeWindow = overlay(pluginWindow, { navigator: navigatorOf(() => true) });
	Reflect.set(pluginWindow, "activeWindow", globals.activeWindow);
	Object.defineProperty(Node.prototype, "win", { configurable: true, get: () => pluginWindow });

	/** Evaluates a CommonJS bundle that may require only the given modules. */
	function evaluate(bundle: string, modules: Record<string, unknown>) {
		const require = (name: string) => {
			if (!Object.hasOwn(modules, name)) throw new Error(`Cannot find module '${name}'`);
			return modules[name];
		};
		const module = { exports: {} as Record<string, unknown> };
		const scope = { ...globals, require, module, exports: module.exports };
		// The inner function lets the bundle declare names that the outer one takes as parameters.
		new Function(...Object.keys(scope), `(function () {${bundle}\n})();`)(...Object.values(scope));
		return module.exports;
	}

	return { evaluate, listeners };
}
