import { isRecord } from "../../common/json";
import { invalidInput } from "./invalid-input";
import { OPTION_RULES, type OptionName } from "./option-rules";
import { refuseOption, type UnknownOptionPolicy } from "./unknown-options";

/**
 * The options that a call knows, each checked, without those that are `undefined` or `null`.
 * A JavaScript caller has no compiler to catch a mistake, and what is published cannot be taken back.
 */
export function readOptions<T extends object>(
	call: string,
	given: T | undefined,
	names: readonly (keyof T & OptionName)[],
	onUnknown: UnknownOptionPolicy = refuseOption,
): T {
	// `paths.map(archiveFolder)` passes an index in place of options.
	const all: unknown = typeof given === "number" ? {} : (given ?? {});
	if (!isRecord(all)) throw invalidInput(`The options of ${call} have to be an object.`);
	const isSet = (name: string): boolean => all[name] !== undefined && all[name] !== null;
	const options: Record<string, unknown> = {};
	for (const name of names.filter(isSet)) {
		const [isValid, expected] = OPTION_RULES[name];
		if (!isValid(all[name])) throw invalidInput(`${name} has to be ${expected}.`);
		options[name] = all[name];
	}
	const { log } = options as { log?: (message: string) => void };
	for (const name of Object.keys(all).filter(isSet))
		if (!Object.hasOwn(options, name)) onUnknown({ call, name, value: all[name], names, log });
	return options as T;
}
