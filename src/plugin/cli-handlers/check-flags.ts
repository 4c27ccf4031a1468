import type { CliData, CliFlags } from "obsidian";

/** Obsidian acts on this flag itself, by copying the output to the clipboard. */
const COPY = "--copy";

function listFlags(flags: CliFlags): string {
	return Object.entries(flags)
		.map(([name, { value }]) => (value === undefined ? name : `${name}=${value}`))
		.join(", ");
}

function checkValue(name: string, given: string, value?: string): void {
	// Obsidian passes a flag that stands alone as "true".
	if (value === undefined) {
		if (given !== "true")
			throw new Error(`${name} takes no value. Write it alone, or leave it out.`);
	} else if (given.trim() === "") {
		throw new Error(`${name} needs a value, as in ${name}=${value}.`);
	} else if (value.includes("|") && !value.split("|").includes(given)) {
		throw new Error(`${name} must be one of ${value.replaceAll("|", ", ")}, not "${given}".`);
	}
}

/**
 * Obsidian hands over whatever was typed. If a misspelt `path=` or `dry-run` were passed over, the
 * links of the whole vault would be published, so anything that is not understood is refused.
 */
export function checkFlags(given: CliData, flags: CliFlags, vault: string): void {
	const known = new Map(Object.entries(flags));
	for (const [name, value] of Object.entries(given)) {
		const flag = known.get(name);
		if (flag) checkValue(name, value, flag.value);
		else if (name === "vault") {
			if (value !== vault)
				throw new Error(
					`This is the vault "${vault}". To work on "${value}", put vault= before the command.`,
				);
		} else if (name !== COPY)
			throw new Error(`Unknown flag "${name}". This command takes ${listFlags(flags)}.`);
	}
}
