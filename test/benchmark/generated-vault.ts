import { Random } from "../simulator";

const WORDS = "the of oak river note light paper system between garden quietly number".split(" ");

/** Notes of about 2.5 kB per ten links, in the forms that real ones mix. Each link is a page of its own. */
export function generatedVault(notes: number, linksPerNote: number): Record<string, string> {
	const random = new Random(1, "vault");
	const prose = (words: number) =>
		Array.from({ length: words }, () => random.pick(WORDS)).join(" ");
	const forms = [
		(url) => `${prose(20)} [${prose(3)}](${url}) **${prose(2)}** ${prose(10)}.`,
		(url) => `- ${prose(12)} ${url}\n- [[${prose(2)}]] ${prose(15)}`,
		(url) => `> ${prose(18)} <${url}> \`${prose(1)}\` ${prose(10)}`,
	];
	const entries = Array.from({ length: notes }, (_, note) => {
		const blocks = Array.from({ length: linksPerNote }, (_, link) =>
			random.pick(forms)(
				`https://site${random.between([0, 499])}.example.com/${note}/article-${link}`,
			),
		);
		return [
			`folder ${note % 50}/note ${note}.md`,
			`---\ncreated: 2020-01-01\n---\n# ${prose(4)}\n\n${blocks.join("\n\n")}\n`,
		];
	});
	return Object.fromEntries(entries);
}
