import type { Health } from "../stores/link-health";
import type { Engine } from "../vault/engine";
import type { SurveyedLink } from "./survey";

/** Every verdict that a link in these notes has. Empty when none of them has been checked. */
export async function healthOfNotes(
	{ stores: { health } }: Engine,
	links: SurveyedLink[],
	notes: { note: string }[],
): Promise<Set<Health>> {
	await health.file.load();
	const paths = new Set(notes.map(({ note }) => note));
	return new Set(
		links.flatMap(({ note, url, live, archiveLink }) => {
			const verdict =
				paths.has(note) && live !== undefined ? health.ofLink(url)?.health : undefined;
			// A link that has its archive link needs no rescue, whatever has become of its page.
			return verdict === undefined ? [] : archiveLink === undefined ? verdict : "alive";
		}),
	);
}
