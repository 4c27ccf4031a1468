import { expect, test } from "vitest";
import { program } from "../library/program";
import { A, archiveLink, B } from "../support/samples";
import { escapedLayout, linkCard, textCard } from "./cards";

const BOARD = `\ufeff${escapedLayout({ nodes: [textCard("t", `é ${A} é`), linkCard("l", B)] })}`;
const ARCHIVED = BOARD.replace("/a ", `/a ${archiveLink(A)} `);

test("the folder calls work on a canvas, and go on past a broken one", async () => {
	const { run, read } = program({ "a.canvas": "{", "b.canvas": BOARD });
	const [archived, checked] = await run(
		'return [await everlink.archiveFolder("."), await everlink.checkFolder(".")]',
	);
	expect(read("b.canvas")).toBe(ARCHIVED);
	expect(archived.links.map(({ status }) => status)).toEqual(["inserted", "recorded"]);
	expect(checked.links.map(({ url }) => url)).toEqual([A, B]);
	for (const { unreadable } of [archived, checked])
		expect(unreadable).toMatchObject([{ note: "a.canvas" }]);
});

test("archiveText takes a canvas by its file's name", async () => {
	const results = await program().run(`return [
		(await everlink.archiveText(${JSON.stringify(BOARD)}, { fileName: "b.canvas" })).text,
		await failure(everlink.archiveText("{", { fileName: "b.canvas" })),
		await failure(everlink.archiveText("{}", { fileName: "b.json" })),
	]`);
	expect(results).toEqual([
		ARCHIVED,
		expect.stringMatching(/^invalid-input: .*not valid JSON/),
		expect.stringMatching(/^invalid-input: .*or a canvas/),
	]);
});
