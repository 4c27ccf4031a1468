import { expect, test } from "vitest";
import { epochDate, writtenDate } from "../../src/notes/dates/written-date";

const END_OF_DAY = "2020-01-15T23:59:59Z";

test.each([
	...["2020-01-15", "2020/1/15", "2020年1月15日", "202001151230 Idea.md", "2020-Jan-15"].map(
		(text) => [text, END_OF_DAY],
	),
	...["January 15th 2020", "Jan. 15, 2020", "15th of January, 2020", "15-JAN-2020"].map((text) => [
		text,
		END_OF_DAY,
	]),
	...["15.01.2020", "1/15/2020", "[[Jan 15th, 2020]]", "Wed Jan 15 10:30:00 UTC 2020"].map(
		(text) => [text, END_OF_DAY],
	),
	["02/02/2020", "2020-02-02T23:59:59Z"],
	["2020-01-15 10:30:00 +0100", "2020-01-15T09:30:00Z"],
	["Wed, 15 Jan 2020 10:30:00 GMT", "2020-01-15T10:30:00Z"],
	["January 15, 2020 at 12:05 AM", "2020-01-15T00:05:00Z"],
	["January 15th 2020, 3:04:05 pm", "2020-01-15T15:04:05Z"],
])("%s is %s", (text, moment) => expect(writtenDate(text)).toBe(Date.parse(moment)));

test.each(["01/02/2020", "1.2.2020", "February 30 2020", "Grammar 1 2020", "May 2020", "2020"])(
	"%s is no date",
	(text) => expect(writtenDate(text)).toBeUndefined(),
);

test("a count since 1970 is told from an id", () => {
	const values = ["1579046400", "1579046400000", "1579046400.5", "2020011512", "12345"];
	expect(values.map(epochDate)).toEqual([
		1579046400000,
		1579046400000,
		1579046400500,
		undefined,
		undefined,
	]);
});
