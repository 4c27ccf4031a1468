import type { Context } from "../context";
import { launch } from "../notices";
import { activePlace } from "./editor-scopes";
import { COMMANDS } from "./palette";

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
				editorCallback: (editor, { file }) => launch(() => command.inEditor(context, file, editor)),
			});
		} else {
			plugin.addCommand({
				id,
				name,
				checkCallback(isChecking) {
					const place = activePlace(app);
					if (place && !isChecking) launch(() => command.onNote(context, place));
					return place !== undefined;
				},
			});
		}
	}
}
