import type { Command } from "obsidian";
import type { App } from "./app";

export class Commands {
	readonly all = new Map<string, Command>();

	constructor(private app: App) {}

	available() {
		return [...this.all.values()].filter((command) => this.#call(command, true));
	}

	run(id: string) {
		const command = [...this.all.values()].find((it) => it.id === id || it.id.endsWith(`:${id}`));
		if (!command) throw new Error(`There is no command "${id}".`);
		// A hotkey or a script does not ask first, as the palette does. The command may still decline.
		if (this.#call(command, false) === false)
			throw new Error(`The command "${id}" is not available now.`);
	}

	#call(command: Command, checking: boolean) {
		if (command.mobileOnly && !this.app.device.mobile) return false;
		if (command.editorCallback || command.editorCheckCallback) {
			const view = this.app.workspace.activeEditor;
			if (view?.getMode() !== "source") return false;
			const context = [view.editor, view] as unknown as [never, never];
			if (command.editorCheckCallback) return command.editorCheckCallback(checking, ...context);
			return checking || command.editorCallback?.(...context);
		}
		if (command.checkCallback) return command.checkCallback(checking);
		return checking || command.callback?.();
	}
}
