interface Binding {
	modifiers: string[] | null;
	key: string | null;
	handler: (event: KeyboardEvent) => unknown;
}

const MODIFIERS = { Ctrl: "ctrlKey", Meta: "metaKey", Shift: "shiftKey", Alt: "altKey" } as const;

function matches({ modifiers, key }: Binding, event: KeyboardEvent) {
	if (key !== null && key.toLowerCase() !== event.key.toLowerCase()) return false;
	const wanted = modifiers?.map((name) => (name === "Mod" ? "Ctrl" : name));
	return Object.entries(MODIFIERS).every(
		([name, flag]) => !wanted || wanted.includes(name) === event[flag],
	);
}

export class Scope {
	#bindings = new Set<Binding>();

	constructor(private parent?: Scope) {}

	register(modifiers: Binding["modifiers"], key: Binding["key"], handler: Binding["handler"]) {
		const binding = { modifiers, key, handler };
		this.#bindings.add(binding);
		return binding;
	}

	unregister(binding: Binding) {
		this.#bindings.delete(binding);
	}

	handleKey(event: KeyboardEvent) {
		const binding = [...this.#bindings].find((candidate) => matches(candidate, event));
		if (!binding) this.parent?.handleKey(event);
		else if (binding.handler(event) === false) {
			event.preventDefault();
			event.stopPropagation();
		}
	}
}

/** Sends each key to the scope on top, unless a menu is open. */
export class Keymap {
	#scopes: Scope[];

	constructor(root: Scope) {
		this.#scopes = [root];
		document.addEventListener("keydown", this.#onKey, true);
	}

	static isModEvent(event?: MouseEvent | KeyboardEvent | null) {
		return event?.ctrlKey || event?.metaKey ? "tab" : false;
	}

	pushScope(scope: Scope) {
		this.#scopes.push(scope);
	}

	popScope(scope: Scope) {
		this.#scopes.remove(scope);
	}

	stop() {
		document.removeEventListener("keydown", this.#onKey, true);
	}

	#onKey = (event: KeyboardEvent) => {
		if (!document.querySelector(".menu")) this.#scopes.at(-1)?.handleKey(event);
	};
}
