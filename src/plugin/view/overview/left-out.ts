import { leftOutSentences, NoteScope } from "../../../vault/scope";
import { notePathsOf } from "../../commands/scopes";
import type { Context } from "../../context";

/** Builds the line on the notes that the exclusions leave out, and returns what brings it up to date. */
export function buildLeftOut(
	{ app, engine, settings, index }: Context,
	parent: HTMLElement,
): () => void {
	const line = parent.createDiv("everlink-muted");
	let countedFor: unknown[] = [];
	return () => {
		const profile = settings.appliedProfile;
		const inputs = [profile, index.overview?.links.length];
		if (inputs.every((input, place) => input === countedFor[place])) return;
		countedFor = inputs;
		NoteScope.load(engine, { profile }).then(
			(scope) => {
				const { excluded } = scope.select(notePathsOf(app));
				line.setText(leftOutSentences(excluded).join(" "));
			},
			// The index reads the same exclusions, and tells the user when it cannot.
			() => line.empty(),
		);
	};
}
