import type { DataAdapter } from "obsidian";
import { messageOf } from "../../common/error-message";
import { withFullStop } from "../../common/wording";
import {
	combineFiles,
	COMMITTED_FILE,
	mapWritten,
	pluginFile,
} from "../../profiles/files/combine-files";
import { FILTERS, valuesWhere } from "../../profiles/files/combine-values";
import { settingsText, soundSettings } from "../../profiles/files/settings-json";
import type { Settings } from "../../profiles/settings";

/** Adds the filters of `everlink.json` to the plugin's settings. Throws if they cannot be obeyed. */
export type AddFilters = (own: Settings) => Settings;

/** Reads the `everlink.json` at the vault's root. Its other keys are for the CLI and the library. */
export async function loadCommittedFilters(adapter: DataAdapter): Promise<AddFilters> {
	try {
		if (!(await adapter.exists(COMMITTED_FILE))) return (own) => own;
		const text = settingsText(new Uint8Array(await adapter.readBinary(COMMITTED_FILE)));
		// Few vaults have the file, so the others do not pay for the parser when they start.
		const { parseJsonc } = await import("../../profiles/files/jsonc");
		const committed = mapWritten(
			{ ...soundSettings(parseJsonc(text)), path: COMMITTED_FILE },
			(values) => valuesWhere(values, (key) => FILTERS.includes(key)),
		);
		return (own) =>
			combineFiles([pluginFile("Everlink's settings", own), committed], own.activeProfile);
	} catch (error) {
		return () => {
			throw new Error(`${COMMITTED_FILE}: ${withFullStop(messageOf(error))}`);
		};
	}
}
