/** Made-up paragraphs of 24 words each. Those of different topics share no run of words. */
export const paragraphs = (topic: string, count = 10) =>
	Array.from({ length: count }, (_, paragraph) =>
		Array.from({ length: 12 }, (_, word) => `the ${topic}${paragraph}x${word}`)
			.join(" ")
			.concat("."),
	);

/** A page for the simulator. `around` stands outside the article. */
export const articlePage = (texts: string[], around = "") => ({
	body: `<!doctype html><html><head><meta charset="utf-8"><title>Notes</title></head><body><nav>${around}</nav><article>${texts.map((text) => `<p>${text}</p>`).join("")}</article></body></html>`,
});
