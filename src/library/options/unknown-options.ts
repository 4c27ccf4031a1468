import { isTypoOf, nearestWord, simplified } from "../../common/nearest-word";
import { invalidInput } from "./invalid-input";
import { SHAREABLE_RULES } from "./option-rules";
import { warnOfOption } from "./warn-of-option.mts";

export type UnknownOptionPolicy = (option: {
	call: string;
	name: string;
	value: unknown;
	/** The options that the call does know. */
	names: readonly string[];
	log?: (message: string) => void;
}) => void;

/** Names that ask for less to be sent when they are on, and when they are `false`. */
const RESTRAINTS = {
	on: {
		words:
			/^(is|no)?dry|dryrun|exclu|ignore|patterns?$|^(preview|simulate|pretend|whatif|noop|readonly|offline|no(write|capture|publish)|skip|only|except|includes?|filters?|(block|deny)list|chain|config|settings|profilename)$/,
		options: ["dryRun", "exclude", "snapshot", "providers", "profile"],
	},
	off: { words: /^(publish|send|write|edit|images|bareurls)$/, options: ["capture"] },
};

export const refuseOption: UnknownOptionPolicy = ({ call, name, names }) => {
	const meant = nearestWord(name, names);
	const help = meant ? `Did you mean ${meant}?` : `Its options are ${names.join(", ")}.`;
	throw invalidInput(`${call} has no option "${name}", so nothing was sent. ${help}`);
};

/**
 * For a call that programs already pass spare options to. It goes on with a warning, unless the
 * option seems meant to keep something from being published.
 */
export const refuseRestraint: UnknownOptionPolicy = (option) => {
	const { call, name, value, log } = option;
	const { words, options } = RESTRAINTS[value ? "on" : "off"];
	const isRestraint =
		words.test(simplified(name)) || options.some((known) => isTypoOf(name, known));
	if (isRestraint && !Object.hasOwn(SHAREABLE_RULES, name)) refuseOption(option);
	warnOfOption(`${call} has no option "${name}", and ignores it.`, log);
};
