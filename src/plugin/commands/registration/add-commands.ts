import type { Context } from "../../context";
import { fileOfEditor } from "../../host/canvas-view";
import { launch } from "../../notices";
import { activePlace } from "../editor-scopes";
import { COMMANDS } from "../palette";
import { Availability } from "./availability";

/**
 * Only the palette's question, `isChecking`, hides a command. A hotkey or a script always runs it, and
 * the command itself then reads the stores and says so if there is nothing to do.
 */
export function addCommands(context: Context): void {
	const { app, plugin } = context;
	const availability = new Availability(context);
	for (const [id, command] of Object.entries(COMMANDS)) {
		const { name } = command;
		if ("run" in command) {
			plugin.addCommand({
				id,
				name,
				checkCallback(isChecking) {
					if (isChecking) return !command.needs || availability.has(command.needs);
					launch(() => command.run(context));
					return true;
				},
			});
		} else if ("inEditor" in command) {
			plugin.addCommand({
				id,
				name,
				editorCheckCallback(isChecking, editor, { file }) {
					if (isChecking) return !command.needsLink || availability.isOnLink(editor);
					launch(() => command.inEditor(context, fileOfEditor(app, file), editor));
					return true;
				},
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
