/** Most systems allow 255 bytes. The rest is left for a number, an extension and sync tools. */
const MOST_BYTES = 120;

/** Windows forbids the first group, Obsidian's links the second, and plugins act on the third. */
const FORBIDDEN = /[<>:"/\\|?*]|[#^[\]]|[%`${}]|\s/gu;

/** Control and direction characters, halves of a character, and the like. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Noncharacter_Code_Point}]/gu;

/** Windows takes these for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i;

/** Turns any text into one name for a file or a folder, without an extension. */
export function safeFileName(text: string, fallback = "Untitled"): string {
	const cleaned = text
		.slice(0, 2000)
		// Normalizing can make a forbidden character: U+1FEF becomes a backtick.
		.normalize("NFC")
		.replace(FORBIDDEN, " ")
		.replace(INVISIBLE, "")
		.normalize("NFC")
		.replace(/ +/g, " ")
		.replace(/^[. ~]+/, "");
	const name = shortened(cleaned)
		.replace(/[. ]+$/, "")
		// The Excalidraw plugin opens `name.excalidraw.md` as a drawing.
		.replace(/\.(excalidraw)$/i, " $1")
		.replace(DEVICE, "$1_");
	return name === "" ? fallback : name;
}

/** Counts the bytes of the decomposed form, which is what some Apple file systems store. */
function shortened(text: string): string {
	const encoder = new TextEncoder();
	let kept = "";
	let bytes = 0;
	for (const character of text) {
		bytes += encoder.encode(character.normalize("NFD")).length;
		if (bytes > MOST_BYTES) break;
		kept += character;
	}
	return kept;
}
