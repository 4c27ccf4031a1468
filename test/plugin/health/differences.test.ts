import { expect, test } from "vitest";
import { differencesOf } from "../../../src/plugin/compare/differences";
import { paragraphs } from "../../support/essay";

const marked = (then: string, now: string) =>
	differencesOf(then, now)
		.flatMap((stretch) => stretch.paragraphs)
		.map((pieces) =>
			pieces
				.map(({ mark, text }) => ({ same: text, removed: `[-${text}]`, added: `[+${text}]` })[mark])
				.join(""),
		);

test.each([
	["It costs 12 euros now.", "It costs 15 euros now.", ["It costs [-12 ][+15 ]euros now."]],
	["今日は晴れです。", "今日は雨です。", ["今日は[-晴れ][+雨]です。"]],
	["Это старый дом у реки", "Это новый дом у реки", ["Это [-старый ][+новый ]дом у реки"]],
	["Oaks talk.", "Buy cheap pills", ["[-Oaks talk.]", "[+Buy cheap pills]"]],
	["a b c d", "New\n\na b c e", ["[+New]", "a b c [-d][+e]"]],
	["One  two\n\n\nThree", "One two\nThree\n", ["One two", "Three"]],
	["", "", []],
])("%j against %j", (then, now, expected) => {
	expect(marked(then, now)).toEqual(expected);
});

test("pages too different to align still show every paragraph of both, in order", () => {
	const [then, now] = [paragraphs(0, 1500), paragraphs(5000, 1500)];
	const all = differencesOf(then.join("\n\n"), now.join("\n\n")).flatMap((part) => part.paragraphs);
	const without = (left: string) =>
		all
			.map((pieces) => pieces.map(({ mark, text }) => (mark === left ? "" : text)).join(""))
			.filter(Boolean);
	expect([without("added"), without("removed")]).toEqual([then, now]);
});
