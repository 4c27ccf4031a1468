import type { Context } from "../context";
import { launch } from "../notices";
import { COMMANDS } from "./palette";
import { activeNote } from "./scopes";

export function addCommands(context: Context): void {
	const { app, plugin } = context;
	for (const [id, command] of Object.entries(COMMANDS)) {
		const { name } = command;
		if ("run" in command)
			plugin.addCommand({ id, name, callback: () => launch(() => command.run(context)) });
		else if ("inEditor" in command) {
			plugin.addCommand({
				id,
				name,
				editorCallback: (editor, { file }) =>
					launch(() => file && command.inEditor(context, file, editor)),
			});
		} else {
			plugin.addCommand({
				id,
				name,
				checkCallback(isChecking) {
					const note = activeNote(app);
					if (note && !isChecking) launch(() => command.onNote(context, note));
					return note !== undefined;
				},
			});
		}
	}
}
