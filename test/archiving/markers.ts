import { archiveLink, waybackAddress } from "../support/samples";

// Each case is a note in which ⟦URL⟧ marks a Markdown archive link and ⟪URL⟫ an HTML one.
// The expected results are model-labelled.

export const withoutMarkers = (marked) => marked.replace(/ [⟦⟪][^⟧⟫]*[⟧⟫]/g, "");

export const filledIn = (marked) =>
	marked
		.replace(/⟦([^⟧]*)⟧/g, (_, url) => archiveLink(url))
		.replace(
			/⟪([^⟫]*)⟫/g,
			(_, url) => `<a href="${waybackAddress(url)}">(Archived on 2026-01-02)</a>`,
		);

/** Percent-encoding in an inserted URL may differ from the marker's. */
export const decoded = (text) => text.replace(/(?:%[\dA-F]{2})+/g, decodeURIComponent);
