import { setup } from "obsidian-test-mocks/setup";

/** Adds `createEl` and Obsidian's other extensions of the built-in types. */
export function installDomHelpers() {
	if ("createEl" in globalThis) return;
	const { findLastIndex } = Array.prototype;
	setup();

	// The mocks add a global app of their own, pass no index to the `findLastIndex` predicate, and
	// make their methods enumerable, which breaks `for…in` over arrays and strings.
	Reflect.deleteProperty(globalThis, "app");
	Object.assign(Array.prototype, { findLastIndex });
	for (const prototype of [Array.prototype, String.prototype]) {
		for (const key of Object.keys(prototype)) {
			Object.defineProperty(prototype, key, { enumerable: false });
		}
	}

	// vitest swaps in jsdom's byte arrays, which makes `instanceof` fail for those that Node makes.
	const bytes = new TextEncoder().encode("");
	Object.assign(globalThis, {
		Uint8Array: bytes.constructor,
		ArrayBuffer: bytes.buffer.constructor,
	});

	// jsdom has no layout, and CodeMirror and scrolling lists ask for it.
	Range.prototype.getClientRects ??= () => document.body.getClientRects();
	Range.prototype.getBoundingClientRect ??= () => document.body.getBoundingClientRect();
	Element.prototype.scrollIntoView ??= () => {};
	Element.prototype.scrollTo ??= () => {};
}
