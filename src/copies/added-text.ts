// What a copy holds besides the page's text. Saved copies have it too, so reading them depends on it.

/**
 * The word joiner, which has no width. It parts characters that a plugin finds whether they are
 * escaped or not, and characters in code, where Markdown has no escapes.
 */
export const JOINER = "\u2060";

/** The sentence at the top of a copy that came from an archive. Its label links to the snapshot. */
export const SNAPSHOT_NOTICE = {
	before: "This copy was made from ",
	label: "a snapshot",
	after: ", not from the live page.",
};
