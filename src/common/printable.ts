/** Control and direction characters from a note or a service are shown, never obeyed. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

function escapeCharacter(character: string): string {
	return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line for a terminal. A line break within it is shown too, so that no text can forge a line. */
export function printable(line: string): string {
	return /^[ -~]*$/.test(line)
		? line
		: line.replace(UNSAFE, escapeCharacter).replaceAll("\n", "\\n");
}

/** Escapes what `JSON.stringify` leaves as it is. The result parses to the same value. */
export function printableJson(json: string): string {
	return json.replace(UNSAFE, escapeCharacter);
}
