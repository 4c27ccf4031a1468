import { describe, expect, test } from "vitest";
import { fetchWholePage } from "../../src/copies/fetch/whole-page";

/** A charset, a sentence, and its bytes in base64. */
const SENTENCES = [
	[
		"shift_jis",
		"日本語のページです。今日はとても良い天気ですね。",
		"k/qWe4zqgsyDeYFbg1eCxYK3gUKNoZP6gs2CxoLEguCXx4Kik1aLQ4LFgreCy4FC",
	],
	[
		"euc-jp",
		"日本語のページです。今日はとても良い天気ですね。",
		"xvzL3LjspM6l2qG8pbikx6S5oaO6o8b8pM+kyKTGpOLOyaSkxbe1pKTHpLmkzaGj",
	],
	["iso-2022-jp", "日本語のページです。", "GyRCRnxLXDhsJE4lWiE8JTgkRyQ5ISMbKEI="],
	[
		"gbk",
		"这是一个中文网页，我们在这里讨论橡树的生长。",
		"1eLKx9K7uPbW0M7EzfjSs6OsztLDx9Ta1eLA78zWwtvP8Mr3tcTJ+rOkoaM=",
	],
	[
		"big5",
		"這是一個中文網頁，我們在這裡討論橡樹的生長。",
		"s2+sT6RArdOkpKTluvSttqFBp9qtzKZis2+4zLBRvde+877wqrqlzar4oUM=",
	],
	[
		"euc-kr",
		"이 페이지는 한국어로 작성되었습니다. 참나무는 천천히 자란다.",
		"wMwgxuTAzMH2tMIgx9Gxub7ut84gwNu8urXHvvq9wLTPtNkuIML8s6q5q7TCIMO1w7XI9yDA2rb1tNku",
	],
	[
		"windows-1251",
		"Дубы растут медленно и живут очень долго.",
		"xPPh+yDw4PHy8/Ig7OXk6+Xt7e4g6CDm6OLz8iDu9+Xt/CDk7uvj7i4=",
	],
	[
		"koi8-r",
		"Дубы растут медленно и живут очень долго.",
		"5NXC2SDSwdPU1dQgzcXEzMXOzs8gySDWydfV1CDP3sXO2CDEz8zHzy4=",
	],
	[
		"windows-1252",
		"Le chêne pousse très lentement – “déjà” 5 €.",
		"TGUgY2jqbmUgcG91c3NlIHRy6HMgbGVudGVtZW50IJYgk2TpauCUIDUggC4=",
	],
	[
		"windows-1250",
		"Příliš žluťoučký kůň úpěl ďábelské ódy.",
		"UPjtbGmaIJ5sdZ1vdehr/SBr+fIg+nDsbCDv4WJlbHNr6SDzZHku",
	],
	[
		"iso-8859-2",
		"Dęby rosną powoli i żyją długo, są piękne jesienią.",
		"ROpieSByb3NusSBwb3dvbGkgaSC/eWqxIGSzdWdvLCBzsSBwaeprbmUgamVzaWVuabEu",
	],
	[
		"windows-1253",
		"Οι βελανιδιές μεγαλώνουν αργά και ζουν πολλά χρόνια.",
		"z+kg4uXr4e3p5Ond8iDs5ePh6/7t7/XtIOHx49wg6uHpIObv9e0g8O/r69wg9/H87enhLg==",
	],
	[
		"windows-1255",
		"עצי אלון גדלים לאט וחיים שנים רבות.",
		"8vbpIODs5e8g4uPs6e0g7ODoIOXn6entIPnw6e0g+OHl+i4=",
	],
	[
		"windows-1256",
		"تنمو أشجار البلوط ببطء وتعيش سنوات طويلة.",
		"yuTj5iDD1MzH0SDH4cjh5tggyMjYwSDmytrt1CDT5ObHyiDY5u3hyS4=",
	],
	[
		"windows-1254",
		"Meşe ağaçları yavaş büyür ve çok uzun yaşar.",
		"TWX+ZSBh8GHnbGFy/SB5YXZh/iBi/Hn8ciB2ZSDnb2sgdXp1biB5Yf5hci4=",
	],
];

async function decoded(parts: (string | Uint8Array)[], contentType = "text/html") {
	const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
	const load = async () => ({ status: 200, headers: { "content-type": contentType }, body });
	const limits = { pageBytes: 1e6, fileBytes: 1e6 };
	return (await fetchWholePage("https://example.com/a", load, limits)).html;
}

describe.each(SENTENCES)("%s", (charset, text, base64) => {
	const bytes = Buffer.from(base64, "base64");

	test("is read when it is declared", async () => {
		expect(await decoded(["<p>", bytes], `text/html; charset="${charset}"`)).toContain(text);
		const meta = `<meta http-equiv=Content-Type content="text/html; charset=${charset}">`;
		expect(await decoded([meta, bytes], "text/html; charset=none")).toContain(text);
	});

	test("is guessed when it is not", async () => {
		expect(await decoded(["<p>", bytes, "</p>"])).toContain(text);
	});
});

test.each([
	[
		"a byte-order mark outranks the header",
		[Buffer.from("\ufeff<p>é", "utf16le")],
		"koi8-r",
		"<p>é",
	],
	["the header outranks the markup", ["<meta charset=koi8-r>é"], "utf-8", "é"],
	["a comment declares nothing", ["<!-- <meta charset=koi8-r> --><p>é"], "", "é"],
	["UTF-16 in the markup means UTF-8", ["<meta charset=utf-16>é"], "", "é"],
	["x-user-defined in the header", ["<p>", Uint8Array.of(0x80)], "x-user-defined", "\uf780"],
	["x-user-defined in the markup", ["<meta charset=x-user-defined>", Uint8Array.of(0x80)], "", "€"],
	["a charset that Node lacks", ["<p>", Uint8Array.of(0xba)], "iso-8859-16", "ș"],
	["Korean beyond EUC-KR", ["<p>", Uint8Array.of(0x8c, 0x63)], "ks_c_5601-1987", "똠"],
])("%s", async (_, parts, charset, expected) => {
	expect(await decoded(parts, `text/html; charset=${charset}`)).toContain(expected);
});
