import { NoteError } from "../../notes/note-text";
import type { Notes } from "../../ports";
import { copyAt } from "./copy-index";
import { propertiesIn } from "./note-properties";

/** A pass over many notes leaves such a note out without reporting it. */
export class NoteIsCopy extends NoteError {
	constructor() {
		super("it is a saved copy of a page");
	}
}

/**
 * Notes that refuse to hand out a copy's text, which `Files` still does. A copy is thus noticed
 * when it is read anyway, and a vault without copies pays nothing for it.
 */
export function refusingCopies(notes: Notes): Notes {
	return {
		...notes,
		async read(path) {
			const text = await notes.read(path);
			const mayBeCopy = text.startsWith("---") && text.includes("everlink");
			if (mayBeCopy && copyAt(path, propertiesIn(text))) throw new NoteIsCopy();
			return text;
		},
	};
}
