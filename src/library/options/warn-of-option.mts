const warned = new Set<string>();

/** Says that an option is not taken as it may have been meant. A program without a log hears of it too, once. */
export function warnOfOption(message: string, log?: (message: string) => void): void {
	log?.(message);
	if (!warned.has(message)) process.emitWarning(message, "EverlinkWarning");
	warned.add(message);
}
