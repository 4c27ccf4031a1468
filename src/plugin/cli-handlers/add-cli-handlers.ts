import type { CliData, CliFlags, Plugin } from "obsidian";
import { messageOf } from "../../common/error-message";
import { printable, printableJson } from "../../common/printable";
import { throwIfAborted } from "../../common/time";
import type { Context } from "../context";
import { archive } from "./archive";
import { check } from "./check";
import { checkFlags } from "./check-flags";
import type { Handler } from "./handler";
import { status } from "./status";

const HANDLERS: Record<string, Handler> = { archive, check, status };

function flagsOf({ flags }: Handler): CliFlags {
	return { ...flags, format: { value: "text|json", description: "Output format (default: text)" } };
}

async function answer(
	handler: Handler,
	given: CliData,
	loading: Promise<Context>,
): Promise<string> {
	try {
		const context = await loading;
		const { app, engine, settings } = context;
		checkFlags(given, flagsOf(handler), app.vault.getName());
		// A command may be what launched Obsidian, and the vault has no files until the layout is ready.
		await new Promise<void>((resolve) => app.workspace.onLayoutReady(resolve));
		throwIfAborted(engine.closing);
		settings.trusted();
		const reply = await handler.run(context, given);
		return given.format === "json"
			? printableJson(JSON.stringify(await reply.json(), null, 2))
			: reply.lines().map(printable).join("\n");
	} catch (error) {
		// eslint-disable-next-line @typescript-eslint/only-throw-error -- Obsidian prints an Error as "[object Object]".
		throw printable(messageOf(error));
	}
}

/** Adds the commands of Obsidian's own CLI. A call waits until the plugin has loaded. */
export function addCliHandlers(plugin: Plugin, loading: Promise<Context>): void {
	if (typeof plugin.registerCliHandler !== "function") return;
	for (const [action, handler] of Object.entries(HANDLERS)) {
		const command = `${plugin.manifest.id}:${action}`;
		try {
			plugin.registerCliHandler(command, handler.description, flagsOf(handler), (given) =>
				answer(handler, given, loading),
			);
		} catch (error) {
			// Obsidian throws when the name is taken. The rest of the plugin works without the command.
			console.warn(`Everlink could not add the CLI command ${command}: ${messageOf(error)}`);
		}
	}
}
